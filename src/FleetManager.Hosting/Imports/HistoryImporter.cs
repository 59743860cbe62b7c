using FleetManager.Actors.Fleets;
using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Time;
using FleetManager.Files;
using FleetManager.History.Imports;
using FleetManager.History.Parts;
using FleetManager.History.Projecting;
using FleetManager.Hosting.Parts;
using FleetManager.Storage;

namespace FleetManager.Hosting.Imports;

/// <summary>
/// Takes old history to the journal, and withdraws it. It sends a page only once the history has the one before, so a
/// live event waits behind one page at most. One small write at the end makes all pages count.
/// </summary>
public sealed class HistoryImporter(
    Fleet fleet, Projection projection, ImportQueries imports, Database database, EventClock clock) : IDisposable
{
    public const int VisitsPerPage = 2000;

    /// <summary>The rest are left to the <see cref="ImportPublisher"/>.</summary>
    public const int PagesPublishedAtOnce = 25;

    private const long Megabyte = 1024 * 1024;

    /// <summary>In the journal and the history together, besides each character of its names.</summary>
    private const int BytesOfVisit = 130, BytesOfCharacter = 3;

    /// <summary>What the live line keeps for itself.</summary>
    private const long SpareBytes = 256 * Megabyte;

    private const string Nothing = "Nothing was imported";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly SemaphoreSlim _turn = new(1);

    private Instant Now => clock.Read().At;

    /// <summary>Holds off this node's other imports and withdrawals, until it is disposed.</summary>
    /// <exception cref="RecordingException">One is under way, and does not end soon.</exception>
    public async Task<IDisposable> TakeTurnAsync(CancellationToken cancel) => await _turn.WaitAsync(Patience, cancel)
        ? new Turn(_turn)
        : throw new RecordingException(
            "Nothing was changed, since another import is under way. Try again when it has ended.", isBusy: true);

    /// <exception cref="PartException">A reader has that name, or has had it.</exception>
    public void RefuseIfReader(string source)
    {
        if (imports.IsReader(source)
            || fleet.Plan.Readers.Any(reader => reader.Name.Equals(source, StringComparison.OrdinalIgnoreCase)))
        {
            throw new PartException(
                PartProblem.Invalid,
                $"{Nothing}: the source {Wording.Quote(source)} is named like a reader of the line, whose visits could "
                + "not be told from its own. Give it another name.");
        }
    }

    /// <exception cref="RecordingException">They would leave the live line too little of the disk.</exception>
    public void RefuseIfNoRoom(IReadOnlyList<LoggedVisit> visits)
    {
        var needed = visits.Sum(visit => (long)BytesOfVisit
            + (BytesOfCharacter * (visit.Tag.Hex.Length + (visit.Label?.Length ?? 0))) + visit.Station.Length);
        if (visits.Count > 0 && database.FreeBytes() is { } free && free < needed + SpareBytes)
        {
            throw new RecordingException(
                $"{Nothing}: the visits need about {(needed / Megabyte) + 1} MB, the live line keeps "
                + $"{SpareBytes / Megabyte} MB for itself, and the disk has {free / Megabyte} MB free. Make room.");
        }
    }

    /// <param name="visits">In order of arrival. None is among the imported ones.</param>
    /// <param name="version">That of the imported visits before they were compared with these.</param>
    /// <param name="cancel">Gives it up, unless it is whole already.</param>
    /// <exception cref="RecordingException">It has not gone through. The message says if it still may.</exception>
    public async Task StoreAsync(
        string source, IReadOnlyList<LoggedVisit> visits, long version, string by, CancellationToken cancel)
    {
        var id = Guid.NewGuid();
        await StepAsync([new ImportBegun(Now, id, source, visits.Count, by)], cancel);
        if (imports.Version() != version)
        {
            throw Displaced();
        }

        await DropDeadPagesAsync(cancel);
        foreach (var page in visits.Chunk(VisitsPerPage))
        {
            var events = page.Select(
                visit => new VisitImported(visit.ArrivedAt, visit.Tag, visit.Station, visit.DepartedAt, visit.Label));
            await StepAsync([new ImportPageStaged(Now, id, page.Length), .. events], cancel);
        }

        cancel.ThrowIfCancellationRequested();
        var last = visits.Max(visit => visit.DepartedAt);
        await RecordAsync(
            [
                new HistoryImported(Now, id, source, visits.Count, visits[0].ArrivedAt, last, by),
                .. imports.Unpublished(ImportState.Storing, PagesPublishedAtOnce),
            ],
            ifStalled: "All of it will be imported if that ends before the program does. Sending it again is safe");
        await projection.CatchUpAsync(Patience, CancellationToken.None);
    }

    /// <summary>It returns once the visits' rows have left the history, though they cease to count at once.</summary>
    /// <exception cref="PartException">Nothing has ever been imported from that source.</exception>
    public async Task<HistoryWithdrawn> WithdrawAsync(
        string source, string? reason, string by, CancellationToken cancel)
    {
        var all = imports.List().FindAll(import => import.State != ImportState.Storing);
        var own = all.FindAll(import => import.Source.Equals(source, StringComparison.OrdinalIgnoreCase));
        if (own is [])
        {
            var sources = all.Select(each => each.Source).Distinct().ToList();
            var advice = sources is [] ? "" : Wording.Suggest(source, sources, "source");
            throw new PartException(
                PartProblem.Unknown, $"Nothing has been imported from {Wording.Quote(source)}. {advice}".TrimEnd());
        }

        var visits = own.Where(import => import.State == ImportState.Imported).Sum(import => import.Visits);
        var withdrawn = new HistoryWithdrawn(Now, own[^1].Source, visits, reason, by);
        if (visits > 0)
        {
            await RecordAsync([withdrawn], ifStalled: "It will be withdrawn if that ends before the program does");
            await projection.CatchUpAsync(Patience, CancellationToken.None);
        }

        try
        {
            await DropDeadPagesAsync(cancel);
        }
        catch (RecordingException)
        {
            // The visits are withdrawn all the same, and the next import or withdrawal frees their room.
        }

        return withdrawn;
    }

    public void Dispose() => _turn.Dispose();

    private static RecordingException Displaced() => new(
        "Nothing was changed, since another import or withdrawal came between, another node took the lead, or too much "
            + "waits for the journal. Try again.",
        isBusy: true);

    private async Task DropDeadPagesAsync(CancellationToken cancel)
    {
        foreach (var page in imports.DeadPages())
        {
            await StepAsync([new ImportPageDropped(Now, page)], cancel);
        }
    }

    /// <summary>Journals what counts for nothing yet, and waits for the history.</summary>
    private async Task StepAsync(ValueList<FleetEvent> events, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        await RecordAsync(events, ifStalled: Nothing);
        if (!await projection.CatchUpAsync(Patience, cancel))
        {
            throw new RecordingException(
                $"{Nothing}, since the history is behind the journal. {projection.Status.Error ?? "See /health."}");
        }
    }

    private async Task RecordAsync(ValueList<FleetEvent> events, string ifStalled)
    {
        try
        {
            if (!await fleet.RecordAsync(events).WaitAsync(Patience))
            {
                throw Displaced();
            }
        }
        catch (TimeoutException)
        {
            throw new RecordingException($"The journal is stalled. {ifStalled}; see /health.");
        }
    }

    private sealed class Turn(SemaphoreSlim turn) : IDisposable
    {
        public void Dispose() => turn.Release();
    }
}
