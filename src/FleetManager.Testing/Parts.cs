using System.Text.Json;
using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.History.Parts;
using FleetManager.History.Permits;
using FleetManager.History.Recalls;
using FleetManager.Hosting.Parts;
using FleetManager.Hosting.Permits;
using FleetManager.Simulator;
using FleetManager.Testing.Running;

namespace FleetManager.Testing;

/// <summary>
/// What a PLC or an MES says and asks about a line's parts. A part is named by its label, or by its tag's id. What the
/// line refuses is an <see cref="InvalidOperationException"/> that says why.
/// </summary>
public sealed class Parts
{
    private static readonly Speaker Test = new("test");

    private readonly Func<LineRun> _run;
    private readonly PartSetup _setup;
    private readonly TagMemory _memory;

    internal Parts(Func<LineRun> run, PartSetup setup, TagMemory memory) =>
        (_run, _setup, _memory) = (run, setup, memory);

    /// <summary>Writes to a tag as a PLC with a head of its own would. The line has yet to read it.</summary>
    /// <param name="field">A name under <c>Fields</c>.</param>
    /// <exception cref="ArgumentException">There is no such field, or it cannot hold the value.</exception>
    public void WriteField(string tag, string field, string value)
    {
        var known = _setup.Fields.FirstOrDefault(each => each.Name == field) ?? throw new ArgumentException(
            $"There is no field '{field}'. {Wording.Suggest(field, [.. _setup.Fields.Select(f => f.Name)], "field")}",
            nameof(field));
        var bytes = known.Encode(value) ?? throw new ArgumentException($"Expected {known.Expected}.", nameof(value));
        _memory.Write(TagId.Parse(tag), known.Offset, bytes);
    }

    /// <summary>Gives a tag a label, and its part a variant.</summary>
    public Task LabelAsync(string tag, string label, string? variant = null) => SayAsync(recorder =>
        recorder.LabelAsync(
            TagId.Parse(tag), Checked(label), variant is null ? null : Checked(variant), from: null, Test));

    /// <summary>Reports a result for the part's latest visit at a station.</summary>
    /// <param name="values">Numbers and text by name, such as <c>new { leakRate = 0.2 }</c>.</param>
    public Task ReportAsync(string part, string station, bool passed, object? values = null) => SayAsync(recorder =>
    {
        var measured = ResultValues.Check(JsonSerializer.SerializeToElement(values ?? new()));
        return recorder.ReportAsync(part, station, passed, measured, visit: null, Test);
    });

    /// <summary>
    /// Asks as a station's PLC would. A visit whose last answer was a refusal does not pass its step.
    /// </summary>
    /// <param name="tag">One of those that are there; by default, the part that is there.</param>
    public Task<Permit> PermitAsync(string station, string? tag = null) => CallAsync(async (PermitDesk desk) =>
    {
        var question = new PermitQuestion(desk.StationNamed(station), Test.By)
        {
            Tag = tag is null ? null : TagId.Parse(tag),
        };
        return new Permit((await desk.AskAsync(question, CancellationToken.None)).Decision);
    });

    public Task ScrapAsync(string part, string reason) => SayAsync(recorder => recorder.ScrapAsync(part, reason, Test));

    public Task UnscrapAsync(string part) => SayAsync(recorder => recorder.UnscrapAsync(part, reason: null, Test));

    /// <summary>Gives a part that has had the wrong label all along the right one.</summary>
    public Task CorrectAsync(string part, string label, string reason) =>
        SayAsync(recorder => recorder.CorrectAsync(part, new Correction(Checked(label), reason), Test));

    /// <summary>Vouches for a part in spite of each of its deviations of one kind.</summary>
    /// <param name="kind">As in <see cref="Part.Deviations"/>.</param>
    public async Task AcceptAsync(string part, string kind, string reason)
    {
        var ids = (await ReadAsync(part)).Deviations
            .Where(each => Spelling.Of(each.Kind) == kind).Select(each => each.Id);
        foreach (var id in ids.DefaultIfEmpty())
        {
            await SayAsync(recorder => recorder.AcceptAsync(
                id ?? throw new InvalidOperationException($"{part} has no deviation '{kind}'."), reason, Test));
        }
    }

    /// <summary>Says what has gone into a box or an assembly.</summary>
    public Task PackAsync(string container, IEnumerable<string>? parts = null, IEnumerable<string>? lots = null) =>
        CallAsync((ContainmentRecorder recorder) =>
            recorder.PackAsync(container, [.. parts ?? []], [.. (lots ?? []).Select(Checked)], Test));

    /// <param name="item">A part or a lot.</param>
    public Task UnpackAsync(string container, string item) =>
        CallAsync((ContainmentRecorder recorder) => recorder.UnpackAsync(container, item, Test));

    /// <summary>
    /// Every part that was, or may have been, at a station. The range is by default from its start until now.
    /// </summary>
    public Task<Recall> RecallAsync(
        string station, DateTimeOffset? from = null, DateTimeOffset? to = null) => RecallAsync(
        new RecallQuestion(
            station,
            from is null ? null : Instant.From(from.Value),
            to is null ? null : Instant.From(to.Value)));

    /// <summary>Every part that a lot has gone into.</summary>
    public Task<Recall> RecallLotAsync(string lot) => RecallAsync(new RecallQuestion { Lot = lot });

    /// <returns>The quarantine's id.</returns>
    public Task<long> QuarantineAsync(IEnumerable<string> parts, string reason) => parts.ToList() is [_, ..] named
        ? QuarantineAsync([.. named], rule: null, reason)
        : throw new ArgumentException("Name at least one part.", nameof(parts));

    /// <summary>Holds the parts of a recall, and any that turn out to match its question.</summary>
    /// <returns>The quarantine's id.</returns>
    public Task<long> QuarantineAsync(Recall recall, string reason) => QuarantineAsync([], recall.Question, reason);

    /// <param name="parts">By default, all.</param>
    public Task ReleaseAsync(long quarantine, string reason, IEnumerable<string>? parts = null) =>
        CallAsync((ContainmentRecorder recorder) => recorder.ReleaseAsync(quarantine, [.. parts ?? []], reason, Test));

    /// <summary>The part's record, with all that the journal has now.</summary>
    public async Task<Part> GetAsync(string part) => new(await ReadAsync(part));

    private static string Checked(string text) => Label.Normalize(text)
        ?? throw new ArgumentException($"'{text}' is not one line of 1 to {Label.MaxLength} characters.");

    private Task<PartRecord> ReadAsync(string part) => CallAsync(async (Statements statements) =>
    {
        await statements.AwaitHistoryAsync();
        return _run().Get<PartQueries>().Record(part);
    });

    private Task<Recall> RecallAsync(RecallQuestion question) => CallAsync(async (Recaller recaller) =>
    {
        await _run().Get<Statements>().AwaitHistoryAsync();
        using var file = new MemoryStream();
        return new Recall(question, await recaller.SpoolAsync(question, file, CancellationToken.None));
    });

    private async Task<long> QuarantineAsync(ValueList<string> parts, RecallQuestion? rule, string reason) =>
        (await CallAsync((ContainmentRecorder recorder) => recorder.QuarantineAsync(parts, rule, reason, Test))).Id;

    private Task<T> SayAsync<T>(Func<PartRecorder, Task<T>> statement) => CallAsync(statement);

    private async Task<T> CallAsync<TService, T>(Func<TService, Task<T>> call)
        where TService : notnull
    {
        try
        {
            return await call(_run().Get<TService>());
        }
        catch (Exception e) when (e is PartException or RecordingException)
        {
            throw new InvalidOperationException(e.Message, e);
        }
    }
}
