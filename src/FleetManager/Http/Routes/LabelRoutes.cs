using System.Text.Json.Serialization;
using FleetManager.Actors.Fleets;
using FleetManager.Configuration;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.Files;
using FleetManager.History.Exports;
using FleetManager.History.Parts;
using FleetManager.Hosting.Labels;
using FleetManager.Hosting.Parts;
using FleetManager.Http.Access;
using FleetManager.Http.Reference;
using FleetManager.Http.Requests;
using FleetManager.Http.Transfers;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;

namespace FleetManager.Http.Routes;

internal static class LabelRoutes
{
    /// <summary>A million rows of any usual width.</summary>
    private const int MaxFileBytes = 64 * 1024 * 1024;

    private static readonly TextSetting From = StatementFields.Time(
        "from",
        "Since when it holds. By default since the carrier got its part where that is known, or else from now.");

    private static readonly Argument[] Fields =
        [Argument.Required(LabelText.Setting), new(From), new(LabelText.Variant)];

    public static void MapLabels(this RouteGroupBuilder history)
    {
        history.MapPut("/tags/{tag}/label", PutAsync).For(Role.Operator).Takes()
            .WithMetadata(new BodyFields(Fields), Idempotency.Parameter, new MayFail(ErrorCode.Conflict))
            .WithName("setLabel").WithSummary("Gives a tag a label, and its part a variant.");
        history.MapDelete("/tags/{tag}/label", DeleteAsync).For(Role.Operator).Takes()
            .WithMetadata(Idempotency.Parameter).WithName("removeLabel")
            .WithSummary("Takes a tag's label off from now on. Its earlier visits keep it.");
        history.MapPost("/labels", ImportAsync).For(Role.Operator).Takes(FileParameters.All)
            .WithMetadata(new LargeBody(MaxFileBytes), new CountsAs(Load.Imports)).WithName("importLabels")
            .WithMetadata(new FileBody("text/csv", ExportFormat.Xlsx.MediaType))
            .WithSummary("Imports a list with the columns tag, label and perhaps from and variant: all or nothing.");
    }

    private static async Task<TagLabel> PutAsync(string tag, HttpContext http, PartRecorder recorder, PartQueries parts)
    {
        var (given, id) = (await JsonBody.ReadAsync(http, Fields), IdOf(tag));
        var since = given.TimeOf(From);
        var speaker = Idempotency.SpeakerOf(http, id.Hex, given);
        return Describe(
            await recorder.LabelAsync(id, given[LabelText.Setting], given[LabelText.Variant], since, speaker), parts);
    }

    private static async Task<TagLabel> DeleteAsync(
        string tag, HttpContext http, PartRecorder recorder, PartQueries parts)
    {
        var speaker = Idempotency.SpeakerOf(http, IdOf(tag).Hex, body: default);
        return Describe(await recorder.LabelAsync(IdOf(tag), label: null, variant: null, from: null, speaker), parts);
    }

    private static TagLabel Describe(LabelSet set, PartQueries parts)
    {
        var period = parts.PeriodOf(set);
        var from = period?.From == LabelPeriod.Always ? null : period?.From;
        return new TagLabel(set.Tag.Hex, set.Label, period?.Variant, from, parts.CountChanged([set.Tag], set.At));
    }

    private static async Task<ImportResult> ImportAsync(
        HttpContext http, ImportMemory memory, Statements statements, PartQueries parts)
    {
        var options = FileParameters.OptionsIn(http.Request);
        await using var file = await Upload.ReceiveAsync(http);
        await statements.AwaitHistoryAsync();
        LabelImport? labels = null;
        var import = await memory.BeginAsync(
            room => Begin(http, labels = new LabelImport(Read(file, options, room), parts)), http.RequestAborted);
        await statements.ConfirmAsync(import.Recording);
        return new ImportResult(import.Rows, labels!.CountVisitsChanged(), labels.PassedOver, labels.Notes)
        {
            Encoding = labels.AssumedEncoding,
        };
    }

    private static LabelList Read(Stream file, CsvOptions options, long room)
    {
        file.Position = 0;
        try
        {
            var list = LabelList.Read(file, options, room);
            return list.Errors is [] ? list : throw FileParameters.Refusal(list.Errors);
        }
        catch (FileFormatException e)
        {
            throw FileParameters.Refusal(e);
        }
    }

    private static Import Begin(HttpContext http, LabelImport labels)
    {
        var events = labels.ToEvents(http.RequestServices.GetRequiredService<EventClock>().Read().At, Caller.Of(http));
        var fleet = http.RequestServices.GetRequiredService<Fleet>();
        var recording = events is [] ? Task.FromResult(true) : fleet.RecordAsync(events);
        return new Import(events.Count, labels.Memory, recording);
    }

    private static TagId IdOf(string text) => TagId.TryParse(text, out var tag) ? tag : throw ApiException.Invalid(
        $"'{text}' is no tag id: expected {TagId.MinBytes} to {TagId.MaxBytes} bytes in hex.");
}

/// <param name="From">Since when it holds; null if since the tag's first sighting.</param>
/// <param name="VisitsChanged">How many visits this has given another label.</param>
internal sealed record TagLabel(string Tag, string? Label, string? Variant, Instant? From, long VisitsChanged);

/// <param name="Imported">The rows of the file, without repeats and those that were passed over.</param>
/// <param name="VisitsChanged">How many visits this has given another label.</param>
/// <param name="PassedOver">How many rows had no time, and a label that their tag has left behind.</param>
/// <param name="Notes">The first 100 of those, by row.</param>
internal sealed record ImportResult(int Imported, long VisitsChanged, int PassedOver, IReadOnlyList<RowError> Notes)
{
    /// <summary>The code page that the file was taken to be in, if that had to be worked out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Encoding { get; init; }
}
