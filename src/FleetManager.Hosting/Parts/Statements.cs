using FleetManager.Actors.Fleets;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.History.Parts;
using FleetManager.History.Projecting;

namespace FleetManager.Hosting.Parts;

/// <summary>Who says something about a part, and how a repeat of it is known.</summary>
public sealed record Speaker(string By, IdempotencyKey? Key = null);

/// <summary>A statement cannot be taken just now. The message says whether it may yet be stored.</summary>
public sealed class RecordingException(string message, bool isBusy = false) : Exception(message)
{
    public bool IsBusy => isBusy;
}

/// <summary>What a statement comes to.</summary>
/// <param name="IsNew">False if it would change nothing, and so is only answered.</param>
internal sealed record Decision<T>(T Event, bool IsNew = true)
{
    /// <summary>Events that go into the journal with it, and before it.</summary>
    public ValueList<FleetEvent> Preceding { get; init; }

    public static implicit operator Decision<T>((T Event, bool IsNew) pair) => new(pair.Event, pair.IsNew);
}

/// <summary>
/// The way of what people and machines say about parts into the journal. Each statement is checked against a history
/// that has all that was durable before it, and is in the history itself when its call returns.
/// </summary>
public sealed class Statements(Fleet fleet, Projection projection, PartQueries parts) : IDisposable
{
    private static readonly TimeSpan JournalPatience = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan HistoryPatience = TimeSpan.FromSeconds(10);

    private readonly SemaphoreSlim _turn = new(1);

    /// <summary>Waits until events are durable, and until the history has them.</summary>
    /// <exception cref="RecordingException">The journal has not taken them in time.</exception>
    public async Task ConfirmAsync(Task<bool> recording)
    {
        try
        {
            if (!await recording.WaitAsync(JournalPatience))
            {
                throw new RecordingException("Too much waits for the journal. Nothing was stored.", isBusy: true);
            }
        }
        catch (TimeoutException)
        {
            throw new RecordingException(
                "The journal is stalled. What you sent will be stored if that ends before the program does; "
                + "see /health.");
        }

        // The caller's next query should know of it, and a long list takes more than a query would wait.
        await projection.CatchUpAsync(JournalPatience, CancellationToken.None);
    }

    /// <exception cref="RecordingException">The history does not catch up.</exception>
    public async Task AwaitHistoryAsync()
    {
        if (!await projection.CatchUpAsync(HistoryPatience, CancellationToken.None))
        {
            throw new RecordingException("Nothing was stored, since the history is behind the journal. See /health.");
        }
    }

    public void Dispose() => _turn.Dispose();

    /// <summary>Whether the history has a statement with that key's text.</summary>
    internal bool HasUsed(IdempotencyKey key) => parts.FindKeyed(key.Text) is not null;

    internal async Task<T> RecordAsync<T>(Speaker speaker, Func<Decision<T>> decide, bool needsHistory = true)
        where T : StatedEvent
    {
        await (needsHistory || speaker.Key is not null ? AwaitHistoryAsync() : Task.CompletedTask);
        if (FirstWith<T>(speaker.Key) is { } first)
        {
            return first;
        }

        var decision = decide();
        if (decision.IsNew)
        {
            await ConfirmAsync(fleet.RecordAsync(decision.Preceding.Add(decision.Event with { Key = speaker.Key })));
        }

        // Another request with the key may have been quicker.
        return FirstWith<T>(speaker.Key) ?? decision.Event;
    }

    /// <summary>
    /// For statements that are each right, and wrong together: two boxes that go into each other, say.
    /// </summary>
    internal async Task<T> RecordInTurnAsync<T>(Speaker speaker, Func<Decision<T>> decide)
        where T : StatedEvent
    {
        if (!await _turn.WaitAsync(JournalPatience))
        {
            throw new RecordingException("Too much waits for the journal. Nothing was stored.", isBusy: true);
        }

        try
        {
            return await RecordAsync(speaker, decide);
        }
        finally
        {
            _turn.Release();
        }
    }

    private T? FirstWith<T>(IdempotencyKey? key)
        where T : StatedEvent => (key is null ? null : parts.FindKeyed(key.Text)) switch
        {
            null => null,
            T first when first.Key == key => first,
            var other => throw new PartException(
                PartProblem.Invalid,
                $"This Idempotency-Key was first used for another request: a {EventTypes.Of(other)}"
                + $"{(other.Mentions is [var part, ..] ? $" of {part.Tag}" : "")}. Use a new key."),
        };
}
