using FleetManager.Storage.Sql;

namespace FleetManager.Tests.Parts;

/// <summary>Counts the queries of a session, which on a server are round trips, and the rows that they give.</summary>
internal sealed class CountingSession(SqlSession inner) : SqlSession
{
    public int Queries { get; private set; }

    public int RowsRead { get; private set; }

    public override bool IsRemote => inner.IsRemote;

    public override string JoinInOrder => inner.JoinInOrder;

    public override string InsertWithoutUndo => inner.InsertWithoutUndo;

    public override string Index(string name) => inner.Index(name);

    public override string ItemsOf(string parameter) => inner.ItemsOf(parameter);

    public override void BeginReading() => inner.BeginReading();

    public override void BeginWriting() => inner.BeginWriting();

    public override void Commit() => inner.Commit();

    internal override Statement Compile(string sql) => new Counted(this, inner.Prepare(sql));

    private protected override void Close() => inner.Dispose();

    private sealed class Counted(CountingSession session, Statement inner) : Statement
    {
        public override Statement With(long? value) => Bound(inner.With(value))!;

        public override Statement With(string? value) => Bound(inner.With(value))!;

        public override Statement? At(string name) => Bound(inner.At(name));

        public override void Run() => inner.Run();

        public override IEnumerable<Statement> Rows(Fetch fetch = Fetch.All)
        {
            session.Queries++;
            foreach (var row in inner.Rows(fetch))
            {
                session.RowsRead++;
                yield return row;
            }
        }

        public override long Number(int column) => inner.Number(column);

        public override long? NumberOrNull(int column) => inner.NumberOrNull(column);

        public override string? Text(int column) => inner.Text(column);

        public override ReadOnlySpan<byte> Bytes(int column) => inner.Bytes(column);

        private Counted? Bound(Statement? result) => result is null ? null : this;
    }
}
