namespace FleetManager.Simulator;

/// <summary>Ways in which real masters differ. The data key, the base path and the login follow the address.</summary>
[Flags]
public enum MasterDialect
{
    Standard = 0,

    /// <summary>JSON: input data come wrapped in <c>getData</c>.</summary>
    WrappedData = 1,

    /// <summary>JSON: the devices have names of the user's choosing.</summary>
    RenamedAliases = 2,

    /// <summary>ifm: the keys in a reply to <c>getdatamulti</c> lack their leading slash.</summary>
    BareKeys = 4,

    /// <summary>Only process data and parameters: no list, status or identity, and no <c>getdatamulti</c>.</summary>
    Minimal = 8,
}

/// <summary>What is particular to an IO-Link master. Safe to use from any thread.</summary>
public sealed class SimulatedMaster
{
    private volatile MasterDialect _dialect;
    private volatile bool _outputsLocked;
    private int _session;

    internal SimulatedMaster()
    {
    }

    public MasterDialect Dialect
    {
        get => _dialect;
        set => _dialect = value;
    }

    /// <summary>While set, a PLC owns the outputs, and the master refuses a host's output data.</summary>
    public bool OutputsLocked
    {
        get => _outputsLocked;
        set => _outputsLocked = value;
    }

    internal string Token => $"token-{Volatile.Read(ref _session)}";

    /// <summary>Makes the bearer tokens that it has given out worthless.</summary>
    public void ExpireTokens() => Interlocked.Increment(ref _session);

    internal bool Speaks(MasterDialect dialect) => (_dialect & dialect) != 0;
}
