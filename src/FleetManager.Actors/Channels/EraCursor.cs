using FleetManager.Domain.Time;

namespace FleetManager.Actors.Channels;

/// <summary>How far one writer has followed the eras of its node's clock. It starts at the present one.</summary>
internal sealed class EraCursor
{
    private readonly Node _node;
    private int _number;

    public EraCursor(Node node)
    {
        _node = node;
        do
        {
            _number = node.Clock.EraCount - 1;
            Started = node.Clock.Read();
        }
        while (_number != node.Clock.EraCount - 1);

        Stepped = Started.Stepped;
    }

    /// <summary>A reading within the era that it started at.</summary>
    public Stamp Started { get; }

    /// <summary>The sum of the steps up to <see cref="Current"/>.</summary>
    public TimeSpan Stepped { get; private set; }

    public ClockEra Current =>
        _node.Clock.Era(_number) with { Node = _node.Membership?.NodeName ?? "", Run = _node.Runs.Run };

    /// <returns>False if no other era has begun.</returns>
    public bool MoveNext()
    {
        if (_number == _node.Clock.EraCount - 1)
        {
            return false;
        }

        Stepped += _node.Clock.Era(++_number).By;
        return true;
    }
}
