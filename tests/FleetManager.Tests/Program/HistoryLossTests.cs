using Dapper;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;
using static FleetManager.Tests.Support.TestLine;

namespace FleetManager.Tests.Program;

/// <summary>The history's file comes to grief under a running line.</summary>
public class HistoryLossTests
{
    [UnixFact]
    public Task A_file_that_is_deleted_is_rebuilt() =>
        ExpectRebuiltAsync(line => File.Delete(line.Files.History.Path));

    [Fact]
    public Task A_table_that_is_lost_is_rebuilt() => ExpectRebuiltAsync(line =>
    {
        using var history = line.Files.History.Open(pooled: false);
        history.Execute("DROP TABLE visit");
    });

    [Fact]
    public async Task Damage_that_only_a_query_comes_upon_is_mended_too()
    {
        await using var line = await UpAsync(Dte104("press", "Press"));
        line.Head("press").Place(A);
        line.Head("press").Remove();
        await line.Api.ExpectAsync("visits", "departure", "seen");
        var file = line.Files.History;
        await line.StopAsync();
        long page;
        using (var history = file.Open(pooled: false))
        {
            page = history.ExecuteScalar<long>("SELECT rootpage FROM sqlite_schema WHERE name = 'visit_by_time'");
        }

        using (var handle = File.OpenHandle(file.Path, access: FileAccess.Write))
        {
            RandomAccess.Write(handle, new byte[4096], (page - 1) * 4096);
        }

        await line.UpAsync();

        await line.Api.ExpectAsync("visits", "tag departure", $"{A} seen");
    }

    private static async Task ExpectRebuiltAsync(Action<TestLine> harm)
    {
        await using var line = await UpAsync(Dte104("press", "Press"));
        line.Head("press").Place(A);
        await line.Api.ExpectAsync("visits", "tag", $"{A}");
        var first = (await line.Api.ListAsync("visits"))[0].Text("visitId");

        harm(line);
        line.Head("press").Place(B);

        await Eventually.PassesAsync(() => Assert.True(File.Exists(line.Files.History.Path)));
        await line.Api.ExpectAsync("visits", "tag departure", $"{A} seen", $"{B} -");
        await line.Api.ExpectAsync($"visits?tag={A}", "visitId", first!);
        await line.Api.ExpectAsync("gaps", "reason");
    }
}
