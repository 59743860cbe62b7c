using System.Text.Json.Nodes;
using FleetManager.Domain;
using FleetManager.Domain.Commands;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.Commands;

namespace FleetManager.Actors.Readers;

/// <summary>
/// <c>ReadOnArrival</c>. A read starts as soon as its tag is sampled and does not wait for the journal, since the tag
/// may be moving. Nor does the arrival wait for it.
/// </summary>
internal sealed class ArrivalReads(ReaderPlan plan, CommandQueue commands, ReaderChannels channels)
{
    /// <summary>A tag is first seen at the edge of the field, where a read often fails.</summary>
    private const int Tries = 3;

    private readonly Dictionary<int, Command> _reads = plan.Channels
        .Where(channel => channel.ReadOnArrival is not null)
        .ToDictionary(channel => channel.Number, channel => channel.ReadOnArrival!.ToCommand(channel.Number));

    private readonly Dictionary<int, ValueList<TagId>> _fields = [];
    private readonly HashSet<(int Channel, TagId Tag)> _underWay = [];

    public void Observe(int channel, Observation observation)
    {
        if (_reads.ContainsKey(channel) && observation is Observation.Sampled or Observation.Blind)
        {
            var before = _fields.GetValueOrDefault(channel);
            var field = _fields[channel] = (observation as Observation.Sampled)?.Tags ?? [];
            foreach (var tag in field.Except(before))
            {
                if (_underWay.Add((channel, tag)))
                {
                    Read(channel, tag, Tries);
                }
            }
        }
    }

    public void ForgetFields() => _fields.Clear();

    private void Read(int channel, TagId tag, int tries)
    {
        var read = _reads[channel];
        var aimed = read with { Arguments = read.Arguments.With(StandardCommands.ExpectTag, tag.Hex) };
        commands.Add(aimed, outcome => Conclude(channel, tag, outcome, tries - 1), urgent: true);
    }

    private void Conclude(int channel, TagId tag, Outcome outcome, int triesLeft)
    {
        if (outcome.Failure is not null && triesLeft > 0 && _fields.GetValueOrDefault(channel).Contains(tag))
        {
            Read(channel, tag, triesLeft);
            return;
        }

        _underWay.Remove((channel, tag));
        var data = outcome.Result is { } result ? (string?)JsonNode.Parse(result)!["data"] : null;
        var offset = _reads[channel].Arguments[StandardCommands.Offset];
        channels[channel].Add(new Observation.DataRead(channels.Now().At, tag, data, outcome.Failure, offset));
    }
}
