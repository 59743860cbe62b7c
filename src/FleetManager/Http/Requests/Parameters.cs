using System.Globalization;
using System.Text.RegularExpressions;
using FleetManager.Configuration;
using FleetManager.Contracts;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.OpenApi;

namespace FleetManager.Http.Requests;

/// <summary>The query parameters of the API. Each means the same on every route that takes it.</summary>
internal static partial class Parameters
{
    /// <summary>Positions stay exact in a JSON number.</summary>
    private const long LargestNumber = 1L << 53;

    /// <summary>About 30 years.</summary>
    private const long LongestStepMs = 1_000_000_000_000;

    public static readonly QueryParameter<string> Tag = Name(
        "tag", "The id in hex of a tag that has been seen, or else a label. An id's case and separators are ignored.");

    public static readonly QueryParameter<string> Label = Name("label", "A label, even if it looks like a tag's id.");

    public static readonly QueryParameter<string> Route = Name("route", "A route's name, as in the configuration.");

    public static readonly QueryParameter<DeviationKind?> Kind = Choice<DeviationKind>(
        "kind", "The kind of deviation.");

    public static readonly QueryParameter<AlertKind?> AlertType = Choice<AlertKind>(
        "type", "The type of alert.", AlertRaised.TypeOf);

    public static readonly QueryParameter<string[]> EventType = new(
        "type",
        JsonSchemaType.String,
        "The type of event, or several with commas between them.",
        $"one or more of {string.Join(", ", EventTypes.All)}",
        text => text.Split(',', StringSplitOptions.TrimEntries) is var types && types.All(EventTypes.All.Contains)
            ? types
            : null);

    public static readonly QueryParameter<string> Station = Name("station", "A station's name.");

    public static readonly QueryParameter<string> Reader = Name("reader", "A reader's name, in any case.");

    public static readonly QueryParameter<Instant?> From = Time("from", "Selects what lasts until after this time.");

    public static readonly QueryParameter<Instant?> To = Time("to", "Selects what began before this time.");

    public static readonly QueryParameter<Instant?> At = Time("at", "The instant to look at, instead of now.");

    public static readonly QueryParameter<TimeZoneInfo> Zone = new(
        "zone",
        JsonSchemaType.String,
        "The time zone of a file's times that carry no offset.",
        "a time zone such as Europe/Berlin or UTC",
        TimeZones.Find);

    public static readonly QueryParameter<long?> After = Number(
        "after", "Only the events after this position.", 0, LargestNumber);

    public static readonly QueryParameter<long?> Line = Number(
        "line", "The number of the first line wanted, counted from 0.", 0, LargestNumber);

    public static readonly QueryParameter<long?> MaxAgeMs = Number(
        "maxAgeMs", "Answer 'stale' if the history is further behind than this.", 0, LargestNumber);

    public static readonly QueryParameter<long?> StepMs = Number(
        "stepMs", "Also give figures for each step of this length.", 1, LongestStepMs);

    public static readonly QueryParameter<string> Search = new(
        "search",
        JsonSchemaType.String,
        "A tag's id or a label, or a part of one.",
        "a tag's id or a label, or a part of one",
        text => string.IsNullOrWhiteSpace(text) ? null : UnicodeText.Compose(text.Trim()))
    {
        IsRequired = true,
    };

    private static readonly QueryParameter<long?> Limit = Number(
        "limit", $"Items in a page; {Paging.DefaultLimit} unless given.", 1, Paging.MaxLimit);

    private static readonly QueryParameter<bool?> Order = new(
        "order",
        JsonSchemaType.String,
        "'asc' for oldest first, which is the default, or 'desc'.",
        "asc or desc",
        text => text.ToUpperInvariant() switch { "ASC" => false, "DESC" => true, _ => null })
    {
        Choices = ["asc", "desc"],
    };

    private static readonly QueryParameter<Cursor?> Resume = new(
        "cursor",
        JsonSchemaType.String,
        "The 'next' of the page before. Repeat the other parameters with it.",
        "the 'next' of an earlier page",
        text => Cursor.TryParse(text, out var cursor) ? cursor : null);

    public static QueryParameter[] OfPaging => [Limit, Order, Resume];

    /// <summary>For a list that has only one order.</summary>
    public static QueryParameter[] OfPages => [Limit, Resume];

    public static QueryParameter[] OfVisits => [Tag, Label, Station, Reader, From, To];

    /// <summary>
    /// Routing leaves an escaped slash as it is, and a label may hold one, or those very characters. Only the target as
    /// it was sent tells the two apart.
    /// </summary>
    public static string InPath(HttpContext http, string routed)
    {
        static string Unescape(string text) => text.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
        var sent = http.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0].Split('/');
        return sent.Select(Uri.UnescapeDataString)
            .LastOrDefault(segment => Unescape(segment) == Unescape(routed), Unescape(routed));
    }

    public static Paging PagingIn(HttpRequest request) =>
        new((int)(Limit.In(request) ?? Paging.DefaultLimit), Order.In(request) ?? false, Resume.In(request));

    public static Selection SelectionIn(HttpRequest request)
    {
        var part = Tag.In(request) is { } text
            ? request.HttpContext.RequestServices.GetRequiredService<HistoryQueries>().Resolve(text)
            : new Selection();
        if (part.Label is not null && Label.In(request) is not null)
        {
            throw ApiException.Invalid($"tag: '{part.Label}' is taken for a label, and 'label' is given too.");
        }

        var selection = new Selection(
            part.Tag,
            Station.In(request),
            Reader.In(request),
            From.In(request),
            To.In(request),
            part.Label ?? Label.In(request));
        return selection.From > selection.To
            ? throw ApiException.Invalid($"'from' ({selection.From}) is later than 'to' ({selection.To}).")
            : selection;
    }

    public static QueryParameter<T?> Choice<T>(string name, string description, Func<T, string>? spell = null)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>()
            .ToDictionary(spell ?? ApiJson.Spell, T? (choice) => choice, StringComparer.OrdinalIgnoreCase);
        var expected = $"one of {string.Join(", ", choices.Keys)}";
        return new(
            name, JsonSchemaType.String, $"{description} It is {expected}.", expected, choices.GetValueOrDefault)
        {
            Choices = [.. choices.Keys],
        };
    }

    public static QueryParameter<string> Name(string name, string description) => new(
        name, JsonSchemaType.String, description, "a name", text => text == "" ? null : UnicodeText.Compose(text));

    public static QueryParameter<bool?> Flag(string name, string description) => new(
        name,
        JsonSchemaType.Boolean,
        description,
        "true or false",
        text => bool.TryParse(text, out var on) ? on : null);

    public static QueryParameter<long?> Number(string name, string description, long min, long max) => new(
        name,
        JsonSchemaType.Integer,
        description,
        $"a whole number from {min} to {max}",
        text => long.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max
            ? number
            : null);

    private static QueryParameter<Instant?> Time(string name, string description) => new(
        name,
        JsonSchemaType.String,
        $"{description} ISO 8601 with an offset.",
        "an ISO 8601 time with an offset, such as 2026-03-01T14:05:00Z or 2026-03-01T15:05:00+01:00",
        ParseTime)
    {
        Format = "date-time",
    };

    // A '+' that was not escaped in the URL arrives as a space.
    private static Instant? ParseTime(string text) =>
        TimeWithOffset().IsMatch(text)
        && DateTimeOffset.TryParse(text.Replace(' ', '+'), CultureInfo.InvariantCulture, out var time)
            ? Instant.From(time)
            : null;

    [GeneratedRegex(@"^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d([.,]\d+)?)?(Z|[-+ ]\d\d(:?\d\d)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeWithOffset();
}
