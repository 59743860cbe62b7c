using FleetManager.Storage.Sql;
using Microsoft.Data.Sqlite;

namespace FleetManager.Storage.Sqlite;

/// <param name="checkpoints">For a session that writes.</param>
internal sealed class SqliteSession(SqliteConnection connection, Checkpointer? checkpoints) : SqlSession
{
    private Statement? _beginReading;
    private Statement? _beginWriting;
    private Statement? _commit;

    public override bool IsRemote => false;

    public override string JoinInOrder => "CROSS JOIN";

    public override string InsertWithoutUndo => "INSERT OR FAIL";

    public override string Index(string name) => $"INDEXED BY {name}";

    public override string ItemsOf(string parameter) => $"json_each({parameter})";

    public override void BeginReading() => (_beginReading ??= Prepare("BEGIN DEFERRED")).Run();

    public override void BeginWriting() => (_beginWriting ??= Prepare("BEGIN IMMEDIATE")).Run();

    public override void Commit()
    {
        (_commit ??= Prepare("COMMIT")).Run();
        checkpoints?.AfterCommit(connection);
    }

    internal override Statement Compile(string sql) => new SqliteStatement(connection, sql);

    private protected override void Close()
    {
        checkpoints?.Dispose();
        connection.Dispose();
    }
}
