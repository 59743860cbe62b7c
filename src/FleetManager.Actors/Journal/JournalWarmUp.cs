using LinqToDB;
using LinqToDB.Async;
using LinqToDB.Data;

namespace FleetManager.Actors.Journal;

/// <summary>
/// The journal's SQL library needs about a second for its first queries, and every reader waits for those. So another
/// core gives it some, on a table in memory, while the program is still being put together.
/// </summary>
public static class JournalWarmUp
{
    /// <returns>Nothing depends on its end.</returns>
    public static Task StartAsync() => Task.Run(RunAsync);

    private static async Task RunAsync()
    {
        await using var memory =
            new DataConnection(new DataOptions().UseConnectionString(ProviderName.SQLiteMS, "Data Source=:memory:"));
        var (table, writer) = (await memory.CreateTableAsync<Row>(), "line");
        var own = table.Where(row => row.Writer == writer);
        await own.OrderByDescending(row => row.Number).FirstOrDefaultAsync();
        await own.MaxAsync(row => (long?)row.Number);
        await own.Where(row => row.Number >= writer.Length).OrderBy(row => row.Number).Take(2).ToListAsync();
        await memory.InsertAsync(new Row { Writer = writer, Number = 1, Message = [] });
    }

    internal sealed class Row
    {
        public string? Writer { get; set; }

        public long Number { get; set; }

        public byte[]? Message { get; set; }
    }
}
