using FleetManager.Configuration;
using FleetManager.Contracts.Events;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Http.Access;
using FleetManager.Http.Events;
using FleetManager.Http.Reference;
using FleetManager.Http.Requests;
using static FleetManager.Http.Requests.Parameters;

namespace FleetManager.Http.Routes;

internal static class HistoryRoutes
{
    public static void MapHistory(this RouteGroupBuilder api)
    {
        var history = api.MapGroup("").WithTags("History").WithMetadata(Readiness.Errors, new CountsAs(Load.Queries));
        history.AddEndpointFilter(async (context, next) =>
        {
            var http = context.HttpContext;
            await http.RequestServices.GetRequiredService<Readiness>().AwaitHistoryAsync(http.RequestAborted);
            return await next(context);
        });

        history.MapGet("/stations", ListStations).For(Role.Viewer).Takes([At, .. OfPaging]).WithName("listStations")
            .WithSummary("The stations with the tags at them, now or at a past instant.");
        history.MapGet("/routes", ListRoutes).For(Role.Viewer).Takes([At, .. OfPaging]).WithName("listRoutes")
            .WithSummary("The routes as they are configured, now or at a past instant.");
        history.MapGet("/visits", ListVisits).For(Role.Viewer).Takes([.. OfVisits, .. OfPaging])
            .WithName("listVisits")
            .WithSummary("Visits in order of arrival, with those that only may overlap the range.");
        history.MapGet("/tags", SearchTags).For(Role.Viewer).Takes([Search, .. OfPaging])
            .WithMetadata(new CountsAs(Load.Searches)).WithName("searchTags")
            .WithSummary("The tags whose id or label is a text, or else holds it, in order of their last sighting.");
        history.MapGet("/tags/{tag}", Locate).For(Role.Viewer).Takes(MaxAgeMs).WithName("getTag")
            .WithSummary("Where a tag, or the part with a label, is.");
        history.MapGet("/gaps", ListGaps).For(Role.Viewer)
            .Takes([Parameters.Reader, Parameters.Station, From, To, .. OfPaging])
            .WithName("listGaps").WithSummary("The spans in which a channel could not see.");
        history.MapGet("/deviations", ListDeviations).For(Role.Viewer)
            .Takes([Tag, Label, Parameters.Route, Kind, Parameters.Station, From, To, .. OfPaging])
            .WithName("listDeviations").WithSummary("What the routes now find wrong, in order of time.");
        history.MapGet("/alerts", ListAlerts).For(Role.Viewer)
            .Takes([Tag, Label, Parameters.Route, Parameters.Station, AlertType, From, To, .. OfPaging])
            .WithName("listAlerts").WithSummary("The parts that are or were overdue or missing, in order of time.");
        history.MapStatistics();
        history.MapExport();
        history.MapLabels();
        history.MapParts();
        history.MapAcceptance();
        history.MapRecall();
        history.MapQuarantines();
        history.MapGet("/events", ListEvents).For(Role.Viewer).Takes([After, EventType, Tag, Label, .. OfPaging])
            .WithName("listEvents")
            .WithSummary("Events in order of position. With a filter, a page may be short although more follow.");
        history.MapGet("/events/stream", (HttpContext http, EventStream stream) => stream.ServeAsync(http))
            .For(Role.Viewer).Takes(After).WithMetadata(new CountsAs(Load.Streams))
            .WithMetadata(new HeaderParameter("Last-Event-ID", "The last id received. It goes before 'after'."))
            .WithName("streamEvents").Produces<Event>(contentType: EventStream.ContentType)
            .WithSummary("Events as they happen, as server-sent events. Honours Last-Event-ID.");
    }

    private static Page<History.Queries.Station> ListStations(HttpRequest request, HistoryQueries history) =>
        PagingIn(request).Cut(history.Stations(At.In(request)));

    private static Page<ConfiguredRoute> ListRoutes(HttpRequest request, HistoryQueries history) =>
        PagingIn(request).Cut<ConfiguredRoute>([.. history.Routes(At.In(request)).Select(ConfiguredRoute.From)]);

    private static Page<Visit> ListVisits(HttpRequest request, HistoryQueries history) =>
        history.Visits(SelectionIn(request), PagingIn(request));

    private static Page<Gap> ListGaps(HttpRequest request, HistoryQueries history) =>
        history.Gaps(SelectionIn(request), PagingIn(request));

    private static Page<Deviation> ListDeviations(HttpRequest request, HistoryQueries history) =>
        history.Deviations(SelectionIn(request), Parameters.Route.In(request), Kind.In(request), PagingIn(request));

    private static Page<Alert> ListAlerts(HttpRequest request, HistoryQueries history) =>
        history.Alerts(SelectionIn(request), Parameters.Route.In(request), AlertType.In(request), PagingIn(request));

    private static TagMatches SearchTags(HttpRequest request, HistoryQueries history, CancellationToken cancel)
    {
        var (text, paging) = (Search.In(request)!, PagingIn(request));
        var matches = history.Search(text, cancel);
        var page = paging.Cut(matches.Items);
        return matches with { Items = page.Items, Next = page.Next };
    }

    private static Page<Event> ListEvents(HttpRequest request, HistoryQueries history)
    {
        var filter = new EventFilter([.. EventType.In(request) ?? []], SelectionIn(request));
        var page = history.Events(After.In(request) ?? 0, PagingIn(request), filter.TakesAll ? null : filter);
        return new Page<Event>([.. page.Items.Select(Event.Create)], page.Next);
    }

    private static TagLocation Locate(string tag, HttpRequest request, HistoryQueries history, EventClock clock)
    {
        var part = history.Resolve(InPath(request.HttpContext, tag));
        var location = history.Locate(part);

        // A stale history cannot say that a tag was never seen, either.
        var asOf = location is null ? history.AsOf : location.AsOf;
        if (MaxAgeMs.In(request) is { } maxAge && !((clock.Read().At - asOf)?.TotalMilliseconds <= maxAge))
        {
            throw ApiException.Stale(
                $"The history is more than {maxAge} ms behind: it is complete up to {asOf?.ToString() ?? "none"}.");
        }

        return location ?? throw ApiException.NotFound(part.Tag is { } id
            ? $"The tag {id} has never been seen."
            : $"No tag has had the label '{part.Label}', and it is no tag id in hex.");
    }
}
