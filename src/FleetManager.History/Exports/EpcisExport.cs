using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;

namespace FleetManager.History.Exports;

/// <summary>An EPCIS 2.0 document in JSON-LD, with an ObjectEvent for each arrival and each departure.</summary>
internal sealed class EpcisExport : IExportWriter
{
    private const string StandardContext = "https://ref.gs1.org/standards/epcis/2.0.0/epcis-context.jsonld";

    private readonly Utf8JsonWriter _json;
    private readonly Export _export;

    public EpcisExport(Stream spool, Export export)
    {
        _export = export;
        _json = new Utf8JsonWriter(spool, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        _json.WriteStartObject();
        _json.WriteStartArray("@context");
        _json.WriteStringValue(StandardContext);
        _json.WriteStartObject();
        _json.WriteString("fleet", EpcisIds.Vocabulary);
        _json.WriteEndObject();
        _json.WriteEndArray();
        _json.WriteString("type", "EPCISDocument");
        _json.WriteString("schemaVersion", "2.0");
        _json.WriteString("creationDate", export.CreatedAt.ToString());
        _json.WriteStartObject("epcisBody");
        _json.WriteStartArray("eventList");
    }

    public async ValueTask WriteAsync(IReadOnlyList<ExportRow> rows)
    {
        foreach (var row in rows)
        {
            WriteArrival(row);
            WriteDeparture(row.Visit);
        }

        await _json.FlushAsync();
    }

    public async ValueTask FinishAsync()
    {
        _json.WriteEndArray();
        _json.WriteEndObject();
        _json.WriteEndObject();
        await _json.FlushAsync();
    }

    public ValueTask DisposeAsync() => _json.DisposeAsync();

    private void WriteArrival(ExportRow row)
    {
        var visit = row.Visit;
        StartEvent(visit, "arriving", visit.ArrivedAt, visit.Arrival);
        WriteText("fleet:arrivedAfter", visit.ArrivedAfter?.ToString());
        WriteList("fleet:deviations", [.. visit.Deviations.Select(kind => Column.Spell(kind))]);
        WriteList("fleet:partDeviations", row.PartDeviations);
        _json.WriteEndObject();
    }

    private void WriteDeparture(Visit visit)
    {
        if (visit is { DepartedAt: { } at, Departure: { } certainty })
        {
            StartEvent(visit, "departing", at, certainty);
            WriteText("fleet:departedBefore", visit.DepartedBefore?.ToString());
            _json.WriteNumber("fleet:unobservedMs", visit.UnobservedMs);
            _json.WriteEndObject();
        }
    }

    private void StartEvent(Visit visit, string step, Instant at, Certainty certainty)
    {
        var local = TimeZoneInfo.ConvertTime(at.ToDateTimeOffset(), _export.Zone);
        _json.WriteStartObject();
        _json.WriteString("type", "ObjectEvent");
        _json.WriteString("eventID", EpcisIds.OfEvent(visit, step, at));
        _json.WriteString("eventTime", at.ToString());
        _json.WriteString("eventTimeZoneOffset", local.ToString("zzz", CultureInfo.InvariantCulture));
        WriteList("epcList", [EpcisIds.OfTag(visit.Tag)]);
        _json.WriteString("action", "OBSERVE");
        _json.WriteString("bizStep", step);
        _json.WriteStartObject("readPoint");
        _json.WriteString("id", EpcisIds.OfReadPoint(_export.Line, visit));
        _json.WriteEndObject();
        _json.WriteNumber("fleet:visitId", visit.VisitId);
        _json.WriteString("fleet:tag", visit.Tag);
        WriteText("fleet:label", visit.Label);
        _json.WriteString("fleet:certainty", Column.Spell(certainty));
        if (visit.Uncertain)
        {
            _json.WriteBoolean("fleet:uncertain", true);
        }
    }

    private void WriteText(string name, string? text)
    {
        if (text is not null)
        {
            _json.WriteString(name, text);
        }
    }

    private void WriteList(string name, IReadOnlyList<string> items)
    {
        if (items.Count == 0)
        {
            return;
        }

        _json.WriteStartArray(name);
        foreach (var item in items)
        {
            _json.WriteStringValue(item);
        }

        _json.WriteEndArray();
    }
}
