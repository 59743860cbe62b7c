namespace FleetManager.Storage.Sql;

/// <summary>
/// Calls on statements that are to be made later. A page of the projection has some 400,000, so each takes just a byte
/// besides its value.
/// </summary>
internal sealed class WriteQueue
{
    private readonly List<Call> _calls = [];
    private readonly List<long> _numbers = [];
    private readonly List<string?> _texts = [];

    /// <summary>One for each <see cref="Call.Switch"/>.</summary>
    private readonly List<Statement> _statements = [];
    private readonly List<Statement> _released = [];
    private Statement? _current;

    private enum Call : byte
    {
        /// <summary>The calls from here on are on the next statement.</summary>
        Switch,
        Number,
        NoNumber,
        Text,
        Run,
    }

    public void Bind(Statement statement, long? number)
    {
        Add(statement, number is null ? Call.NoNumber : Call.Number);
        if (number is { } value)
        {
            _numbers.Add(value);
        }
    }

    public void Bind(Statement statement, string? text)
    {
        Add(statement, Call.Text);
        _texts.Add(text);
    }

    public void Run(Statement statement) => Add(statement, Call.Run);

    public void Release(Statement statement) => _released.Add(statement);

    /// <summary>Makes the calls in their order, and is then empty.</summary>
    public void Flush()
    {
        var (statements, numbers, texts) = (0, 0, 0);
        Statement statement = null!;
        foreach (var call in _calls)
        {
            switch (call)
            {
                case Call.Switch:
                    statement = _statements[statements++];
                    break;
                case Call.Number or Call.NoNumber:
                    statement.With(call == Call.Number ? _numbers[numbers++] : null);
                    break;
                case Call.Text:
                    statement.With(_texts[texts++]);
                    break;
                default:
                    statement.Run();
                    break;
            }
        }

        Discard();
    }

    /// <summary>Drops the calls, but releases the statements that are no longer needed.</summary>
    public void Discard()
    {
        _released.ForEach(statement => statement.Release());
        _released.Clear();
        _calls.Clear();
        _numbers.Clear();
        _texts.Clear();
        _statements.Clear();
        _current = null;
    }

    private void Add(Statement statement, Call call)
    {
        if (statement != _current)
        {
            _calls.Add(Call.Switch);
            _statements.Add(_current = statement);
        }

        _calls.Add(call);
    }
}
