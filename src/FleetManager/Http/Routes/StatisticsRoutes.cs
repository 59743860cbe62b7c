using FleetManager.Actors.Fleets;
using FleetManager.Configuration;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.History.Statistics;
using FleetManager.Http.Access;
using FleetManager.Http.Requests;
using static FleetManager.Http.Requests.Parameters;

namespace FleetManager.Http.Routes;

internal static class StatisticsRoutes
{
    private const int MostSteps = 1000;

    private static readonly QueryParameter<Grouping?> By = Choice<Grouping>("by", "Also give figures for each such.");

    private enum Grouping
    {
        Shift,
    }

    public static void MapStatistics(this RouteGroupBuilder history)
    {
        history.MapGet("/stats", GetStatistics).For(Role.Viewer)
            .Takes([From, To, StepMs, Parameters.Route, By, .. OfPaging])
            .WithMetadata(new CountsAs(Load.Statistics)).WithName("getStatistics")
            .WithSummary("Each station's figures for a range, and those of the whole line.");
        history.MapGet("/waiting", ListWaiting).For(Role.Viewer).Takes([At, .. OfPaging]).WithName("listWaiting")
            .WithSummary("The parts that are between stations, now or at a past instant.");
        history.MapGet("/dropouts", ListDropouts).For(Role.Viewer).Takes([From, To, .. OfPaging])
            .WithMetadata(new CountsAs(Load.Statistics)).WithName("listDropouts")
            .WithSummary("The heads that had dropouts, by default in the last day, ranked against their own past.");
    }

    private static LineStatistics GetStatistics(
        HttpRequest request, HistoryQueries history, Fleet fleet, CancellationToken cancel)
    {
        var (range, paging) = (SelectionIn(request), PagingIn(request));
        var (from, to) = history.RangeOfStatistics(range.From, range.To);
        var shifts = By.In(request) is Grouping.Shift ? ShiftsOf(history, from, to) : null;
        var breakdown = new Breakdown(StepIn(request, to - from), Parameters.Route.In(request), shifts)
        {
            DigitalChannels = [.. fleet.Plan.Readers.SelectMany(reader => reader.DigitalChannels)],
        };
        var statistics = history.Statistics(from, to, breakdown, cancel);
        var page = paging.Cut(statistics.Items);
        return statistics with { Items = page.Items, Next = page.Next };
    }

    private static Page<WaitingParts> ListWaiting(HttpRequest request, HistoryQueries history) =>
        PagingIn(request).Cut(history.Waiting(At.In(request)));

    private static Page<HeadDropouts> ListDropouts(HttpRequest request, HistoryQueries history)
    {
        var range = SelectionIn(request);
        return PagingIn(request).Cut(history.Dropouts(range.From, range.To));
    }

    private static TimeSpan? StepIn(HttpRequest request, TimeSpan range)
    {
        if (StepMs.In(request) is not { } stepMs)
        {
            return null;
        }

        var leastMs = (long)Math.Ceiling((decimal)range.Ticks / TimeSpan.TicksPerMillisecond / MostSteps);
        return stepMs >= leastMs ? TimeSpan.FromMilliseconds(stepMs) : throw ApiException.Invalid(
            $"stepMs: {stepMs} divides the range into more than {MostSteps} steps. "
            + $"Give at least {leastMs}, or a shorter range.");
    }

    private static List<ShiftPeriod> ShiftsOf(HistoryQueries history, Instant from, Instant to) =>
        history.Shifts(from, to, MostSteps + 1) is { Count: <= MostSteps } shifts ? shifts : throw ApiException.Invalid(
            $"by: the range has more than {MostSteps} shifts. Ask for a shorter one.");
}
