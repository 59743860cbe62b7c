using System.Text.Json;
using FleetManager.Domain;
using FleetManager.History.Recalls;

namespace FleetManager.History.Exports;

/// <summary>What an EPCIS file can hold: a visit, an aggregation or, after all of those, a part of a recall.</summary>
internal interface IEpcisEntry;

internal sealed record EpcisListing(RecalledPart Part) : IEpcisEntry;

/// <summary>An EPCIS 2.0 document in JSON-LD.</summary>
internal sealed class EpcisExport : IExportWriter<IEpcisEntry>
{
    private const string StandardContext = "https://ref.gs1.org/standards/epcis/2.0.0/epcis-context.jsonld";

    private readonly Utf8JsonWriter _json;
    private readonly EpcisEvents _events;
    private readonly Recall? _recall;
    private bool _hasEndedEvents;

    /// <param name="recall">A part that is only possible has no event, so the list follows the events.</param>
    public EpcisExport(Stream spool, Export export, Recall? recall)
    {
        _json = new Utf8JsonWriter(spool, JsonFields.Readable);
        (_events, _recall) = (new EpcisEvents(_json, export), recall);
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
        _json.WriteText("fleet:warning", export.Warning);
        _json.WriteStartObject("epcisBody");
        _json.WriteStartArray("eventList");
    }

    public async ValueTask WriteAsync(IReadOnlyList<IEpcisEntry> rows)
    {
        foreach (var entry in rows)
        {
            switch (entry)
            {
                case ExportRow visit:
                    _events.Write(visit);
                    break;
                case Aggregation aggregation:
                    _events.Write(aggregation);
                    break;
                case EpcisListing listing:
                    Write(listing.Part);
                    break;
            }
        }

        await _json.FlushAsync();
    }

    public async ValueTask FinishAsync()
    {
        EndEvents();
        if (_recall is not null)
        {
            _json.WriteEndArray();
            _json.WriteEndObject();
        }

        _json.WriteEndObject();
        await _json.FlushAsync();
    }

    public ValueTask DisposeAsync()
    {
        _events.Dispose();
        return _json.DisposeAsync();
    }

    private void EndEvents()
    {
        if (_hasEndedEvents)
        {
            return;
        }

        _hasEndedEvents = true;
        _json.WriteEndArray();
        _json.WriteEndObject();
        if (_recall is { } recall)
        {
            _json.WriteStartObject("fleet:recall");
            _json.WriteText("fleet:station", recall.Station);
            _json.WriteText("fleet:from", recall.From?.ToString());
            _json.WriteText("fleet:to", recall.To?.ToString());
            _json.WriteBoolean("fleet:complete", recall.Complete);
            _json.WriteList("fleet:caveats", recall.Caveats);
            _json.WriteStartArray("fleet:parts");
        }
    }

    private void Write(RecalledPart part)
    {
        EndEvents();
        _json.WriteStartObject();
        _json.WriteString("fleet:tag", part.Tag);
        _json.WriteText("fleet:label", part.Label);
        _json.WriteString("fleet:presence", Spelling.Of(part.Presence));
        _json.WriteString("fleet:earliest", part.Earliest.ToString());
        _json.WriteText("fleet:latest", part.Latest?.ToString());
        _json.WriteString("fleet:reason", part.Reason);
        _json.WriteString("fleet:status", Spelling.Of(part.Status));
        _json.WriteList("fleet:within", part.Within);
        _json.WriteList("fleet:withinThen", part.WithinThen);
        _json.WriteEndObject();
    }
}
