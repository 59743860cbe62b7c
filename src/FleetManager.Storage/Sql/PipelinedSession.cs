namespace FleetManager.Storage.Sql;

/// <summary>
/// Queues another session's writes, and can run them on a second thread while its caller works out the next ones. A
/// read or a commit first waits for all that came before it, so the order is that of the calls.
/// </summary>
public sealed class PipelinedSession(SqlSession inner) : SqlSession
{
    private WriteQueue _queued = new();

    /// <summary>The second thread has these until <see cref="_running"/> ends.</summary>
    private WriteQueue _started = new();
    private Task _running = Task.CompletedTask;

    public override bool IsRemote => inner.IsRemote;

    public override string JoinInOrder => inner.JoinInOrder;

    public override string InsertWithoutUndo => inner.InsertWithoutUndo;

    public override string Index(string name) => inner.Index(name);

    public override string ItemsOf(string parameter) => inner.ItemsOf(parameter);

    public override void BeginReading() => Drained().BeginReading();

    public override void BeginWriting() => Drained().BeginWriting();

    public override void Commit() => Drained().Commit();

    /// <summary>Has the second thread begin on the writes so far. Without this, the caller's own runs them.</summary>
    public void StartWrites()
    {
        _running.GetAwaiter().GetResult();
        (_started, _queued) = (_queued, _started);
        _running = Task.Factory.StartNew(
            _started.Flush, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    internal override Statement Compile(string sql) => new Queued(this, Drained().Compile(sql));

    private protected override void Close()
    {
        _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        _started.Discard();
        _queued.Discard();
        inner.Dispose();
    }

    private SqlSession Drained()
    {
        _running.GetAwaiter().GetResult();
        _queued.Flush();
        return inner;
    }

    private sealed class Queued(PipelinedSession session, Statement inner) : Statement
    {
        public override Statement With(long? value)
        {
            session._queued.Bind(inner, value);
            return this;
        }

        public override Statement With(string? value)
        {
            session._queued.Bind(inner, value);
            return this;
        }

        public override Statement? At(string name)
        {
            session.Drained();
            return inner.At(name) is null ? null : this;
        }

        public override void Run() => session._queued.Run(inner);

        public override IEnumerable<Statement> Rows(Fetch fetch = Fetch.All)
        {
            session.Drained();
            return inner.Rows(fetch);
        }

        public override long Number(int column) => inner.Number(column);

        public override long? NumberOrNull(int column) => inner.NumberOrNull(column);

        public override string? Text(int column) => inner.Text(column);

        public override ReadOnlySpan<byte> Bytes(int column) => inner.Bytes(column);

        internal override void Release() => session._queued.Release(inner);
    }
}
