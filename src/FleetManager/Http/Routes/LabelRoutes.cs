using FleetManager.Actors.Fleets;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Files;
using FleetManager.History.Projecting;
using FleetManager.Hosting.Configuration;
using FleetManager.Hosting.Labels;
using FleetManager.Http.Access;
using FleetManager.Http.Reference;
using FleetManager.Http.Requests;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;

namespace FleetManager.Http.Routes;

internal static class LabelRoutes
{
    /// <summary>Leads in the end of a refusal's detail, which repeats the first of its errors.</summary>
    public const string FirstFault = " The first is ";

    /// <summary>A million rows of any usual width.</summary>
    private const int MaxFileBytes = 64 * 1024 * 1024;

    private static readonly TimeSpan JournalPatience = TimeSpan.FromSeconds(30);

    private static readonly TextSetting From = new(
        "from",
        Parameters.From.Expected,
        text => Parameters.From.Parse(text) is null ? null : text,
        "Since when it holds. By default since the tag's first sighting for its first label, and otherwise from now.");

    private static readonly Argument[] Fields = [Argument.Required(LabelText.Setting), new(From)];

    private static readonly QueryParameter<string> Encoding = Parameters.Name(
        "encoding", "The file's code page, such as windows-1252 or gbk, if it is not Unicode.");

    private static readonly QueryParameter<DateOrder?> Dates = Parameters.Choice<DateOrder>(
        "dates", "Whether the day or the month comes first in a date such as 01/02/2026.");

    public static void MapLabels(this RouteGroupBuilder history)
    {
        history.MapPut("/tags/{tag}/label", PutAsync).For(Role.Operator).Takes().WithMetadata(new BodyFields(Fields))
            .WithName("setLabel").WithSummary("Gives a tag a label.");
        history.MapDelete("/tags/{tag}/label", DeleteAsync).For(Role.Operator).Takes()
            .WithName("removeLabel").WithSummary("Takes a tag's label off from now on. Its earlier visits keep it.");
        history.MapPost("/labels", ImportAsync).For(Role.Operator).Takes(Encoding, Dates, Parameters.Zone)
            .WithMetadata(new LargeBody(MaxFileBytes), new CountsAs(Load.Imports)).WithName("importLabels")
            .WithMetadata(new FileBody("text/csv"))
            .WithSummary("Imports a CSV file with the columns tag, label and optionally from: all of it, or nothing.");
    }

    private static async Task<TagLabel> PutAsync(string tag, HttpContext http)
    {
        var given = await JsonBody.ReadAsync(http, Fields);
        var (id, label) = (IdOf(tag), given[LabelText.Setting]);
        await RecordAsync(http, [(id, label, given[From] is { } from ? Parameters.From.Parse(from) : null)]);
        return new TagLabel(id.Hex, label);
    }

    private static async Task<TagLabel> DeleteAsync(string tag, HttpContext http)
    {
        await RecordAsync(http, [(IdOf(tag), null, null)]);
        return new TagLabel(IdOf(tag).Hex, Label: null);
    }

    private static async Task<ImportResult> ImportAsync(HttpRequest request)
    {
        var list = await ReadListAsync(request);
        if (list.Errors is [var first, ..])
        {
            var count = list.Errors.Count == LabelList.MostErrors
                ? $"{list.Errors.Count} or more"
                : $"{list.Errors.Count}";
            var detail = $"Nothing was imported. Rows at fault: {count}.{FirstFault}{first.Detail}";
            throw new ApiException(ErrorCode.InvalidRequest, detail) { Errors = list.Errors };
        }

        await RecordAsync(request.HttpContext, list.Rows.Select(row => (row.Tag, (string?)row.Label, row.From)));
        return new ImportResult(list.Rows.Count);
    }

    private static async Task<LabelList> ReadListAsync(HttpRequest request)
    {
        var options = new CsvOptions
        {
            Encoding = Encoding.In(request),
            Dates = Dates.In(request),
            Zone = Parameters.Zone.In(request) ?? TimeZoneInfo.Local,
        };
        using var file = new MemoryStream();
        await request.Body.CopyToAsync(file, request.HttpContext.RequestAborted);
        file.Position = 0;
        try
        {
            return LabelList.Read(file, options);
        }
        catch (FileFormatException e)
        {
            throw ApiException.Invalid($"Nothing was imported: {e.Message}");
        }
    }

    private static async Task RecordAsync(
        HttpContext http, IEnumerable<(TagId Tag, string? Label, Instant? From)> labels)
    {
        var (now, by) = (http.RequestServices.GetRequiredService<EventClock>().Read().At, Caller.Of(http));
        ValueList<FleetEvent> events = [.. labels.Select(set => new LabelSet(now, set.Tag, set.Label, set.From, by))];
        try
        {
            var fleet = http.RequestServices.GetRequiredService<Fleet>();
            if (events.Count > 0 && !await fleet.RecordAsync(events).WaitAsync(JournalPatience))
            {
                throw ApiException.Busy("Too many labels wait for the journal. None was set.");
            }
        }
        catch (TimeoutException)
        {
            throw ApiException.StorageUnavailable(
                "The journal is stalled. All of it will be stored if that ends before the program does; see /health.");
        }

        // The caller's next query should know the labels, and a long list takes more than a query would wait.
        await http.RequestServices.GetRequiredService<Projection>().CatchUpAsync(JournalPatience, http.RequestAborted);
    }

    private static TagId IdOf(string text) => TagId.TryParse(text, out var tag) ? tag : throw ApiException.Invalid(
        $"'{text}' is no tag id: expected {TagId.MinBytes} to {TagId.MaxBytes} bytes in hex.");
}

internal sealed record TagLabel(string Tag, string? Label);

/// <param name="Imported">The rows of the file, without repeats.</param>
internal sealed record ImportResult(int Imported);
