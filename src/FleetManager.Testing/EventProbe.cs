using Akka.TestKit;
using FleetManager.Domain;
using Xunit.Sdk;

namespace FleetManager.Testing;

/// <summary>
/// Expects events in the order in which they are published. Each call takes the very next one, so an event that is
/// doubled or invented fails the test. It waits for a minute, times <c>akka.test.timefactor</c>, unless told otherwise.
/// </summary>
public sealed class EventProbe
{
    private const int Recalled = 10;

    private readonly string _place;
    private readonly TimeSpan _patience;
    private readonly List<LineEvent> _taken = [];

    internal EventProbe(TestProbe probe, string place, TimeSpan patience) =>
        (Probe, _place, _patience) = (probe, place, patience);

    /// <summary>Receives each <see cref="LineEvent"/>, for Akka's own expectations.</summary>
    public TestProbe Probe { get; }

    /// <summary>Expects <c>tag.arrived</c>.</summary>
    public Task<LineEvent> ExpectArrivalAsync(string tag, TimeSpan? within = null) =>
        ExpectAsync(LineEvent.Arrived, TagId.Parse(tag).Hex, within);

    /// <summary>Expects <c>tag.departed</c>.</summary>
    public Task<LineEvent> ExpectDepartureAsync(string tag, TimeSpan? within = null) =>
        ExpectAsync(LineEvent.Departed, TagId.Parse(tag).Hex, within);

    /// <summary>Expects <c>tag.overdue</c>.</summary>
    public Task<LineEvent> ExpectOverdueAsync(string tag, TimeSpan? within = null) =>
        ExpectAsync(LineEvent.Overdue, TagId.Parse(tag).Hex, within);

    /// <summary>Expects <c>tag.missing</c>, which belongs to the station that the part has left.</summary>
    public Task<LineEvent> ExpectMissingAsync(string tag, TimeSpan? within = null) =>
        ExpectAsync(LineEvent.Missing, TagId.Parse(tag).Hex, within);

    /// <summary>Expects <c>channel.down</c>.</summary>
    /// <param name="reason">A gap's reason, such as <c>unreachable</c>; null for any.</param>
    public Task<LineEvent> ExpectDownAsync(string? reason = null, TimeSpan? within = null) =>
        ExpectAsync(LineEvent.Down, reason, within);

    /// <summary>Expects <c>channel.up</c>.</summary>
    public Task<LineEvent> ExpectUpAsync(TimeSpan? within = null) => ExpectAsync(LineEvent.Up, subject: null, within);

    private async Task<LineEvent> ExpectAsync(string type, string? subject, TimeSpan? within)
    {
        var limit = within is { } given ? Probe.Dilated(given) : _patience;
        var next = await Probe.ReceiveOneAsync(limit);
        if (next is LineEvent found && found.Type == type && (subject is null || subject == found.Subject))
        {
            _taken.Add(found);
            return found;
        }

        var expected = $"{type} {subject}".TrimEnd();
        var instead = next is null ? $"nothing came in {limit.TotalSeconds:0.###} s" : $"the next event was {next}";
        var earlier = string.Concat(_taken.TakeLast(Recalled).Select(taken => $"\n  after {taken}"));
        throw new XunitException($"Expected {expected} at {_place}, but {instead}{earlier}");
    }
}
