using FleetManager.Domain.Lines;
using FleetManager.Protocols;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Dte104Ascii.Frames;
using FleetManager.Protocols.Tracing;
using FleetManager.Tests.Protocols;
using FleetManager.Tests.Protocols.Dte104Ascii;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Fuzz;

public class ProtocolFuzzTests
{
    public static TheoryData<string> Models => [.. ReaderModels.All.Select(model => model.Name)];

    [Theory]
    [MemberData(nameof(Models))]
    public void Without_damage_the_tag_is_read_and_every_commands_trace_plays(string name)
    {
        var model = ReaderModels.Find(name)!;
        var link = new FaultyLink(model, new DeviceSetup(default, [new ChannelSetup(1)]), new Mutator(0)).Find(A);

        Assert.Contains(A.Hex, link.Execute(Jobs.Parse(model, "read 1 offset=0 length=4").Command).Result);
        Assert.All(model.Commands, command => Assert.Null(
            TraceReplay.Play(string.Join('\n', Record(model, command).Trace)).Fault));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public Task A_driver_survives_damage_while_it_connects_and_tracks(string name) => Fuzzer.RunAsync(60, mutator =>
    {
        var model = ReaderModels.Find(name)!;
        var link = new FaultyLink(model, mutator.Setup(model), mutator);
        link.Run(mutator.Pick(0, mutator.Next(300)));
        link.ReplyOdds = mutator.Pick(1, 3, 10);
        foreach (var tag in new[] { A, B, C })
        {
            link.Place(tag);
            link.Run(mutator.Next(600));
        }
    });

    [Fact]
    public Task A_unit_that_dials_in_is_sent_nothing_and_is_understood_again_after_any_damage()
    {
        string[] lines =
        [
            "XU_01_00_02_ABCD", "1107_0028_XU_01_01_02_ABCD", "RU010000", "XU_01_01_00", "RA_03_00_00_01",
            "DI_01_01_02_F4FE9000F1FE0200", "XD_01_00_00005_0003_ifm",
        ];
        var frames = lines.Select(Dte104Conversation.Line).ToList();
        var setup = Dte104Conversation.Setup("", new ChannelSetup(1), new ChannelSetup(3, Mode: ChannelMode.Input));

        // A damaged frame may claim as many bytes as the longest data.
        var recovery = Dte104Conversation.Line(new string('\n', AsciiLayout.MaxDataBytes + 2) + "XU_01_00_02_0102");

        return Fuzzer.RunAsync(200, mutator =>
        {
            var unit = Dte104Conversation.New(setup with { DialsIn = true });
            var steps = unit.Feed([.. mutator.Bytes(frames), .. mutator.Bytes(frames), .. recovery], mutator, 200);

            Assert.DoesNotContain(steps, step => step.StartsWith('>'));
            Assert.Contains("tags 1 [0102]", steps);
        });
    }

    [Theory]
    [MemberData(nameof(Models))]
    public Task Every_command_ends_whatever_becomes_of_the_replies(string name) =>
        FuzzCommandsAsync(name, (link, odds) => link.ReplyOdds = odds);

    [Theory]
    [MemberData(nameof(Models))]
    public Task A_simulated_device_survives_whatever_becomes_of_the_requests(string name) =>
        FuzzCommandsAsync(name, (link, odds) => link.RequestOdds = odds);

    [Theory]
    [MemberData(nameof(Models))]
    public Task Damaged_frames_are_explained(string name)
    {
        var model = ReaderModels.Find(name)!;
        var frames = model.Commands.SelectMany(command => Record(model, command).Frames)
            .DistinctBy(Convert.ToHexString)
            .ToList();

        return Fuzzer.RunAsync(1000, mutator => Assert.All(
            model.Decode(mutator.Frame(mutator.Pick<byte[]>(frames), frames)), frame => Assert.NotEmpty(frame.Title)));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public Task A_damaged_trace_is_played_or_its_fault_is_named(string name)
    {
        var model = ReaderModels.Find(name)!;
        var traces = model.Commands.Select(command => Record(model, command).Trace).ToList();

        return Fuzzer.RunAsync(200, mutator =>
        {
            // The few lines that hold settings and arguments are the ones that matter most.
            List<string> lines = [.. mutator.Pick<List<string>>(traces)];
            var at = mutator.Pick(0, lines.FindIndex(line => line.Contains(" ! ")), mutator.Next(lines.Count));
            lines[at] = mutator.Text(lines[at], lines[at], mutator.Pick<string>(lines));

            var result = TraceReplay.Play(string.Join('\n', lines));

            Assert.True(result.Lines > 0 || result.Fault is not null);
        });
    }

    private static Task FuzzCommandsAsync(string name, Action<FaultyLink, int> damage)
    {
        var model = ReaderModels.Find(name)!;
        return Fuzzer.RunAsync(8, mutator =>
        {
            foreach (var definition in model.Commands)
            {
                var (setup, command) = mutator.Use(model, definition);
                var link = new FaultyLink(model, setup, mutator).Find(A);
                damage(link, mutator.Pick(1, 2, 5, 20));
                var outcome = link.Execute(command);
                Assert.True(outcome.Result is null != outcome.Failure is null);
                link.Run(100);
            }
        });
    }

    private static FaultyLink Record(ReaderModel model, CommandDefinition definition)
    {
        var mutator = new Mutator(0);
        var (setup, command) = mutator.Use(model, definition);
        var link = new FaultyLink(model, setup, mutator, traced: true).Find(A);
        link.Execute(command);
        return link;
    }
}
