using System.Buffers;
using System.Globalization;
using System.Text.Json;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;

namespace FleetManager.History.Exports;

/// <summary>Writes the items of an EPCIS event list. Each gets an id that is made of all that it says.</summary>
internal sealed class EpcisEvents : IDisposable
{
    private readonly ArrayBufferWriter<byte> _content = new();
    private readonly Utf8JsonWriter _list;
    private readonly Utf8JsonWriter _json;
    private readonly Export _export;
    private readonly EpcisIds _ids;

    public EpcisEvents(Utf8JsonWriter list, Export export) =>
        (_list, _json, _export, _ids) = (list, new(_content, JsonFields.Readable), export, new(export));

    public void Write(ExportRow row)
    {
        var visit = row.Visit;
        StartObservation(visit, "arriving", visit.ArrivedAt, visit.Arrival);
        _json.WriteText("fleet:arrivedAfter", visit.ArrivedAfter?.ToString());
        if (!_export.IsPlain)
        {
            _json.WriteList("fleet:deviations", [.. visit.Deviations.Select(Spelling.Of)]);
            _json.WriteList("fleet:partDeviations", row.PartDeviations);
        }

        End();
        if (visit is { DepartedAt: { } at, Departure: { } certainty })
        {
            StartObservation(visit, "departing", at, certainty);
            _json.WriteText("fleet:departedBefore", visit.DepartedBefore?.ToString());
            _json.WriteNumber("fleet:unobservedMs", visit.UnobservedMs);
            if (visit.Dropouts > 0)
            {
                _json.WriteNumber("fleet:dropouts", visit.Dropouts);
            }

            End();
        }
    }

    /// <summary>The standard has no event for a container that has left empty.</summary>
    public void Write(Aggregation aggregation)
    {
        if (aggregation is { Parts.Count: 1, Lots.Count: 0 })
        {
            return;
        }

        Start("AggregationEvent", aggregation.At);
        _json.WriteString("parentID", _ids.OfPart(aggregation.Parts[0]));
        _json.WriteList("childEPCs", [.. aggregation.Parts.Skip(1).Select(_ids.OfPart).Distinct()]);
        WriteLots(aggregation.Lots);
        _json.WriteString("action", aggregation.IsPacking ? "ADD" : "DELETE");
        _json.WriteString("bizStep", aggregation.IsPacking ? "packing" : "unpacking");
        if (aggregation.Station is { } station)
        {
            WriteReadPoint(_ids.OfStation(station));
        }

        _json.WriteNumber("fleet:position", aggregation.Position);
        _json.WriteText("fleet:label", aggregation.Parts[0].Label);
        _json.WriteList("fleet:parts", [.. aggregation.Parts.Skip(1).Select(part => part.Label ?? part.Tag)]);
        _json.WriteFlag("fleet:uncertain", aggregation.IsInDoubt);
        End();
    }

    public void Dispose() => _json.Dispose();

    private void StartObservation(Visit visit, string step, Instant at, Certainty certainty)
    {
        Start("ObjectEvent", at);
        _json.WriteList("epcList", [_ids.OfTag(visit.Tag, visit.IsIso)]);
        _json.WriteString("action", "OBSERVE");
        _json.WriteString("bizStep", step);
        WriteReadPoint(_ids.OfReadPoint(visit));
        _json.WriteString("fleet:observationId", EpcisIds.OfObservation(visit, step, at));
        _json.WriteNumber("fleet:visitId", visit.VisitId);
        _json.WriteString("fleet:tag", visit.Tag);
        _json.WriteText("fleet:label", _export.IsPlain ? null : visit.Label);
        _json.WriteString("fleet:certainty", Spelling.Of(certainty));
        _json.WriteFlag("fleet:uncertain", visit.Uncertain && !_export.IsPlain);
        _json.WriteFlag("fleet:imported", visit.Imported);
    }

    private void Start(string type, Instant at)
    {
        var local = TimeZoneInfo.ConvertTime(at.ToDateTimeOffset(), _export.PlantZone);
        _content.ResetWrittenCount();
        _json.Reset();
        _json.WriteStartObject();
        _json.WriteString("type", type);
        _json.WriteString("eventTime", at.ToString());
        _json.WriteString("eventTimeZoneOffset", local.ToString("zzz", CultureInfo.InvariantCulture));
    }

    private void End()
    {
        _json.Flush();
        _json.WriteString("eventID", EpcisIds.OfEvent(_content.WrittenSpan));
        _json.WriteEndObject();
        _json.Flush();
        _list.WriteRawValue(_content.WrittenSpan, skipInputValidation: true);
    }

    private void WriteReadPoint(string id)
    {
        _json.WriteStartObject("readPoint");
        _json.WriteString("id", id);
        _json.WriteEndObject();
    }

    private void WriteLots(IReadOnlyList<string> lots)
    {
        if (lots.Count == 0)
        {
            return;
        }

        _json.WriteStartArray("childQuantityList");
        foreach (var lot in lots)
        {
            _json.WriteStartObject();
            _json.WriteString("epcClass", _ids.OfLot(lot));
            _json.WriteEndObject();
        }

        _json.WriteEndArray();
    }
}
