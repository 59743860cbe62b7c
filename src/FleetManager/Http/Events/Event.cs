using System.Text.Json.Nodes;
using FleetManager.Domain.Commands;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Domain.Tracking;
using FleetManager.History.Queries;

namespace FleetManager.Http.Events;

/// <summary>
/// An event. Its <c>type</c> says which further fields it has. Ignore types and fields that you do not know.
/// </summary>
/// <param name="Position">Only grows, may skip, and names this event for ever.</param>
/// <param name="Source">The line's name.</param>
[OmitNulls]
internal sealed record Event(long Position, string Source, string Type, Instant At)
{
    public string? Reader { get; init; }

    public int? Channel { get; init; }

    public string? Station { get; init; }

    public string? Tag { get; init; }

    public long? VisitId { get; init; }

    public Certainty? Certainty { get; init; }

    public Instant? ArrivedAfter { get; init; }

    public Instant? DepartedBefore { get; init; }

    public long? DwellMs { get; init; }

    public long? UnobservedMs { get; init; }

    /// <summary>The verdicts that this event has raised. They never change; /deviations has the current ones.</summary>
    public IReadOnlyList<Deviation>? Deviations { get; init; }

    /// <summary>The ids of earlier verdicts that no longer hold.</summary>
    public IReadOnlyList<string>? Revises { get; init; }

    public int? Rssi { get; init; }

    public string? Data { get; init; }

    public int? Input { get; init; }

    public bool? On { get; init; }

    /// <summary>The same in a command's start and in its end.</summary>
    public Guid? CommandId { get; init; }

    public string? Command { get; init; }

    /// <summary>With passwords left out.</summary>
    public JsonNode? Arguments { get; init; }

    /// <summary>Who asked.</summary>
    public string? By { get; init; }

    public string? IdempotencyKey { get; init; }

    /// <summary>'ok', or the code of the error.</summary>
    public string? Outcome { get; init; }

    public JsonNode? Result { get; init; }

    public string? DeviceCode { get; init; }

    public int? Written { get; init; }

    /// <summary>With label.set: left out if the label was taken off.</summary>
    public string? Label { get; init; }

    public Instant? From { get; init; }

    /// <summary>With an alert: the route whose limit ran out.</summary>
    public string? Route { get; init; }

    /// <summary>With tag.overdue: the part's arrival. With tag.missing: its departure.</summary>
    public Instant? Since { get; init; }

    public long? LimitMs { get; init; }

    /// <summary>With an alert: whether a gap may explain it.</summary>
    public bool? Uncertain { get; init; }

    /// <summary>With an alert: the stations whose gaps may explain it.</summary>
    public IReadOnlyList<string>? BlindStations { get; init; }

    /// <summary>With tag.missing: the stations where the part was expected.</summary>
    public IReadOnlyList<string>? Next { get; init; }

    /// <summary>With an alert, if the part had moved on, too late, by the time that it was raised.</summary>
    public Instant? EndedAt { get; init; }

    public Instant? BackupAt { get; init; }

    /// <summary>With history.restored: events between this position and this event are lost.</summary>
    public long? LastPosition { get; init; }

    public GapReason? Reason { get; init; }

    public string? Detail { get; init; }

    /// <summary>With channel.up: how long the channel could not see.</summary>
    public long? GapMs { get; init; }

    public string? Code { get; init; }

    public string? Text { get; init; }

    /// <summary>With clock.stepped: negative for a step back.</summary>
    public long? ByMs { get; init; }

    public IReadOnlyList<string>? Stations { get; init; }

    public IReadOnlyList<ConfiguredChannel>? Channels { get; init; }

    public IReadOnlyList<ConfiguredRoute>? Routes { get; init; }

    public static Event Create(PublishedEvent published)
    {
        var common = new Event(published.Position, published.Source, EventTypes.Of(published.Event), published.Event.At)
        {
            Reader = published.Post?.Channel.Reader,
            Channel = published.Post?.Channel.Number,
            Station = published.Post?.Station,
            VisitId = published.VisitId,
            Deviations = published is { Event: TagArrived or TagDeparted } or { Deviations.Count: > 0 }
                ? [.. published.Deviations]
                : null,
            Revises = published.Revises.Count > 0 ? [.. published.Revises] : null,
        };

        return published.Event switch
        {
            TagArrived e => common with
            {
                Tag = e.Tag.Hex,
                Certainty = CertaintyOf(e.After),
                ArrivedAfter = e.After,
                Rssi = e.Rssi,
            },
            TagDeparted e => common with
            {
                Tag = e.Tag.Hex,
                Certainty = CertaintyOf(e.Before),
                DepartedBefore = e.Before,
                DwellMs = e.Dwell.ToMilliseconds(),
                UnobservedMs = e.Unobserved.ToMilliseconds(),
            },
            AlertRaised e => common with
            {
                Tag = e.Tag.Hex,
                Label = e.Label,
                Route = e.Route,
                Since = e.Since,
                LimitMs = e.Limit.ToMilliseconds(),
                Uncertain = e.BlindStations.Count > 0,
                BlindStations = e.BlindStations,
                Next = e.Kind == AlertKind.Missing ? [.. e.Next] : null,
                EndedAt = e.EndedAt,
            },
            TagDataRead e => common.With(e.Failure) with { Tag = e.Tag.Hex, Data = e.Data },
            InputChanged e => common with { Input = e.Input, On = e.On },
            CommandStarted e => common with
            {
                CommandId = e.Id,
                Command = e.Name,
                Arguments = JsonNode.Parse(e.Arguments),
                By = e.By,
                IdempotencyKey = e.IdempotencyKey,
            },
            CommandEnded e => common.With(e.Outcome.Failure) with
            {
                CommandId = e.Id,
                Command = e.Name,
                Result = JsonNode.Parse(e.Outcome.Result ?? "null"),
            },
            LabelSet e => common with { Tag = e.Tag.Hex, Label = e.Label, From = e.From, By = e.By },
            HistoryRestored e => common with { BackupAt = e.BackupAt, LastPosition = e.LastPosition },
            ChannelDown e => common with { Reason = e.Reason, Detail = e.Detail },
            ChannelUp e => common with { GapMs = e.Unobserved.ToMilliseconds() },
            DiagnosticRaised e => common with { Code = e.Diagnostic.Code, Text = e.Diagnostic.Text },
            ClockStepped e => common with { ByMs = e.By.ToMilliseconds() },
            LineConfigured e => common with
            {
                Stations = [.. e.Line.Stations],
                Channels =
                [
                    .. e.Line.Posts.Select(
                        post => new ConfiguredChannel(post.Channel.Reader, post.Channel.Number, post.Station)),
                ],
                Routes = [.. e.Line.Routes.Select(ConfiguredRoute.From)],
            },
            _ => common,
        };
    }

    private Event With(Failure? failure) => this with
    {
        Outcome = failure is null ? "ok" : ApiJson.Spell(failure.Code),
        Detail = failure?.Detail,
        DeviceCode = failure?.DeviceCode,
        Written = failure?.Written,
    };

    private static Certainty CertaintyOf(Instant? otherEnd) =>
        otherEnd is null ? History.Queries.Certainty.Seen : History.Queries.Certainty.Inferred;
}

internal sealed record ConfiguredChannel(string Reader, int Channel, string? Station);
