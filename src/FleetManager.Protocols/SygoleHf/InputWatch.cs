using FleetManager.Domain;
using FleetManager.Protocols.SygoleHf.Frames;

namespace FleetManager.Protocols.SygoleHf;

/// <summary>Reports a reader's inputs (4.4.2), from polls and from its triggers.</summary>
/// <param name="interval">Zero if they are not polled.</param>
internal sealed class InputWatch(IProtocolOutput output, TimeSpan interval)
{
    private const int MostInputs = 8;

    public TimeSpan DueAt { get; private set; } = interval > TimeSpan.Zero ? TimeSpan.Zero : TimeSpan.MaxValue;

    /// <summary>The state of each input, from their count and their bits; null if the data is anything else.</summary>
    public static bool[]? Read(ValueList<byte> data) => data is [var count and <= MostInputs, var bits]
        ? [.. Enumerable.Range(0, count).Select(index => ((bits >> index) & 1) == 1)]
        : null;

    /// <summary>Table 4.1 gives the trigger its own code, while 4.4.2 describes it under that of the request.</summary>
    public static bool IsTrigger(SygoleFrame unawaited) => unawaited
        is { Command: SygoleCommand.InputTriggered }
        or { Command: SygoleCommand.ReadInputs, Status: SygoleStatus.Done };

    public void AskSoon(TimeSpan now) => DueAt = DueAt > now ? now : DueAt;

    public void Asked(TimeSpan now) => DueAt = interval > TimeSpan.Zero ? now + interval : TimeSpan.MaxValue;

    /// <summary>
    /// The manual gives no layout for a trigger. If it is not that of a poll's reply, the reader is asked.
    /// </summary>
    public void OnTrigger(SygoleFrame frame, TimeSpan now)
    {
        if (!TryReport(frame))
        {
            AskSoon(now);
        }
    }

    public bool TryReport(SygoleFrame frame)
    {
        if (frame.Status is not (null or SygoleStatus.Done) || Read(frame.Data) is not { } inputs)
        {
            return false;
        }

        foreach (var (index, on) in inputs.Index())
        {
            output.Input(FieldWatch.Channel, index + 1, on);
        }

        return true;
    }
}
