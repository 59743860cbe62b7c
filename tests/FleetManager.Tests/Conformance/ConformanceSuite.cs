using FleetManager.Actors;
using FleetManager.Domain;
using FleetManager.Protocols.Tracing;
using FleetManager.Simulator;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Conformance;

/// <summary>
/// What every pairing of a model and a link must do, through the API and over real sockets, with no hold to hide a
/// false departure. A new pairing inherits all of it in <c>Pairings.cs</c>.
/// </summary>
public abstract class ConformanceSuite(string model, string address, string settings = "") : IAsyncLifetime
{
    private const string Ends = "tag arrival departure";
    private const string Read = "readers/r/channels/1/read";
    private const string Write = "readers/r/channels/1/write";

    private int _writes;

    /// <summary>A range that takes several pieces, and whose ends lie within blocks.</summary>
    protected virtual MemoryRange Range => new(Offset: 3, Length: 610);

    protected virtual bool WritesInPieces => true;

    private protected TestLine Line { get; private set; } = null!;

    private ApiClient Api => Line.Api;

    private SimulatedHead Head => Line.Head("r");

    private TagMemory Memory => Line.Plant.Memory;

    /// <summary>It begins with the bytes that text protocols and resynchronising trip over.</summary>
    private byte[] Data =>
        [0x0D, 0x0A, 0x5F, 0xFF, .. Enumerable.Range(1, Range.Length - 4).Select(n => (byte)(n * 7))];

    private object WriteOfData => new { offset = Range.Offset, data = Convert.ToHexString(Data), expectTag = A.Hex };

    public Task InitializeAsync()
    {
        Line = CreateLine(TestLine.Reader("r", model, address, settings));
        Memory.Write(A, 0, Enumerable.Repeat((byte)0xEE, TagMemory.Size).ToArray());
        Memory.Written += _ => Interlocked.Increment(ref _writes);
        return Task.CompletedTask;
    }

    public virtual Task DisposeAsync() => Line.DisposeAsync().AsTask();

    [Fact]
    public async Task A_tag_is_seen_to_come_and_to_leave()
    {
        await StartWithTagAsync();
        Head.Remove();

        await Api.ExpectAsync("visits", Ends, $"{A} seen seen");
        Head.Place(B);
        await Api.ExpectAsync("visits", Ends, $"{A} seen seen", $"{B} seen -");
    }

    [Fact]
    public async Task Any_bytes_are_written_and_read_back_with_their_neighbours_kept_and_tracking_unbroken()
    {
        await StartWithTagAsync();
        var expected = Memory.Read(A, 0, TagMemory.Size);
        Data.CopyTo(expected, Range.Offset);

        await Api.ExpectPostAsync(Write, WriteOfData, "tag verified", $"200 {A} true");
        await Api.ExpectPostAsync(Read, Range, "tag data", $"200 {A} {Convert.ToHexString(Data)}");

        Assert.Equal(expected, Memory.Read(A, 0, TagMemory.Size));
        Head.Remove();
        await Api.ExpectAsync("visits", Ends, $"{A} seen seen");
    }

    [Fact]
    public async Task Nothing_is_written_with_no_tag_or_the_wrong_one()
    {
        await Line.UpAsync();
        await Api.ExpectPostAsync(Write, WriteOfData, "code", "409 no-tag");
        await Api.ExpectPostAsync(Read, Range, "code", "409 no-tag");
        await PlaceAsync(B);

        await Api.ExpectPostAsync(Write, WriteOfData, "code", "409 wrong-tag");
        Assert.Equal(0, _writes);
    }

    [Fact]
    public async Task A_range_past_the_end_of_the_tag_writes_nothing_and_leaves_the_channel_working()
    {
        await StartWithTagAsync();

        var (_, problem) = await Api.PostAsync(Write, new { offset = 900, data = new string('1', 600) });

        Assert.Matches("^(400 invalid-request|502 device-error)$", problem.Show("status code"));
        Assert.Equal(0, _writes);
        await Api.ExpectPostAsync(Read, Range, "tag", $"200 {A}");
        await Api.ExpectAsync("visits", Ends, $"{A} seen -");
    }

    [Fact]
    public async Task A_worn_tag_fails_the_verification()
    {
        await StartWithTagAsync();
        Memory.Wear(A);

        await Api.ExpectPostAsync(Write, WriteOfData, "code", "502 verify-failed");
        await Api.ExpectAsync("visits", Ends, $"{A} seen -");
    }

    [Fact]
    public async Task A_tag_that_is_swapped_during_a_write_does_not_get_the_rest()
    {
        await StartWithTagAsync();
        Memory.Written += _ => Head.Place(B);

        var (status, problem) = await Api.PostAsync(Write, WriteOfData);

        Assert.True(status == 502 && problem["written"] is not null, problem.ToString());
        Assert.True(!WritesInPieces || (_writes == 1 && Memory.Read(B, 0, TagMemory.Size).All(value => value == 0)));
        await Api.ExpectAsync("visits", "tag departure", $"{A} seen", $"{B} -");
    }

    [Fact]
    public async Task A_write_whose_link_is_cut_has_an_unknown_outcome_and_is_never_repeated()
    {
        await StartWithTagAsync();
        Memory.Written += _ => CutLink();

        await Api.ExpectPostAsync(Write, WriteOfData, "code", "504 outcome-unknown");
        MendLink();

        await Eventually.PassesAsync(() => Api.ExpectPostAsync(Read, Range, "tag", $"200 {A}"));
        Assert.Equal(1, _writes);
        await Api.ExpectAsync("visits", Ends, $"{A} seen -");
    }

    [Fact]
    public async Task A_tag_is_read_on_arrival()
    {
        var reader = Line.Plan.Readers[0];
        var reading = reader with { Channels = [reader.Channels[0] with { ReadOnArrival = new(0, 8) }] };
        Line.Plan = Line.Plan with { Readers = [reading] };
        await Line.UpAsync();

        Head.Place(A);

        await Api.ExpectAsync("visits", "tag data departure", $"{A} EEEEEEEEEEEEEEEE -");
        var visit = (await Api.ListAsync("visits"))[0].Text("visitId");
        await Api.ExpectEventsAsync("tag.", "type visitId", $"tag.arrived {visit}", $"tag.data {visit}");
    }

    [Fact]
    public async Task Its_wire_trace_replays()
    {
        await Line.UpAsync();
        await Api.PostAsync("readers/r/trace", new { on = true, reconnect = true }, method: HttpMethod.Put);
        await Eventually.PassesAsync(async () => Assert.NotNull(Assert.Single(await Api.ListAsync("gaps"))["to"]));
        await PlaceAsync();
        await Api.ExpectPostAsync(Read, Range, "tag", $"200 {A}");

        var lines = (await Api.GetAsync("readers/r/trace"))["lines"]!.AsArray().GetValues<string>();
        var trace = string.Join('\n', lines);

        Assert.Null(TraceReplay.Play(trace).Fault);
        Assert.Contains("gave '", TraceReplay.Play(trace.Replace($"tags 1 [{A}]", $"tags 1 [{B}]")).Fault);
    }

    private protected virtual TestLine CreateLine(ReaderPlan reader) => new(reader);

    protected virtual void CutLink() => Line.Plant.Device("r").CutConnection();

    protected virtual void MendLink()
    {
        // A socket that was cut can be dialled again at once.
    }

    private async Task StartWithTagAsync()
    {
        await Line.UpAsync();
        await PlaceAsync();
    }

    private Task PlaceAsync(TagId? tag = null)
    {
        Head.Place(tag ?? A);
        return Api.ExpectAsync("visits", Ends, $"{tag ?? A} seen -");
    }
}
