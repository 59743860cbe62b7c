using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Parts;

/// <summary>The visit that a result is for or, if the part was not seen at its station, the nearest.</summary>
/// <param name="Visit">Null if the part has none.</param>
internal sealed record ResultPlacement(string Tag, long? Visit, bool WasSeen)
{
    /// <param name="named">The visit that the reporter has named, if any.</param>
    /// <exception cref="PartException">That is not the part's, or not at the station.</exception>
    internal static ResultPlacement Of(
        SqlSession session, Line line, Part part, string station, long? named, Instant now)
    {
        var visits = new PartRecordQuery(session, part).ReadVisits();
        var there = visits.FindLastIndex(each => each.Station == station && (named ?? each.Visit.Id) == each.Visit.Id);
        if (named is not null)
        {
            return there >= 0 ? At(there) : throw new PartException(
                PartProblem.Invalid,
                $"visitId: {named} is no visit of {part.Name} at {station}. Leave it out for its latest there.");
        }

        var map = line.RoutesOf(part.Tag, station, part.Variant).Concat(line.Routes)
            .Select(RouteMap.Of).FirstOrDefault(route => route.StepOf(station) >= 0);
        var step = map?.StepOf(station) ?? 0;
        int StepAt(int index) => map?.StepOf(visits[index].Station) ?? RouteMap.NoStep;
        bool IsOnRoute(int index) => map?.Serves(visits[index].Station) is true;

        // After it has been sent back, a test that nobody saw is another than the one at its last visit there.
        var sentBack = Enumerable.Range(there + 1, visits.Count - there - 1)
            .LastOrDefault(index => IsOnRoute(index) && StepAt(index) < step, -1);
        var isAnotherTest = there < 0 || (sentBack >= 0 && !new CoverageQuery(session)
            .WasObserved(station, new Instant(visits[sentBack].Visit.ArrivedAt), now));
        if (!isAnotherTest)
        {
            return At(there);
        }

        var since = Enumerable.Range(0, visits.Count).Skip(sentBack).Where(IsOnRoute).ToList();
        var nearest = since.FirstOrDefault(index => StepAt(index) >= step, since.LastOrDefault(visits.Count - 1));
        return nearest < 0 ? new(part.Tag, Visit: null, WasSeen: false) : At(nearest) with { WasSeen = false };

        ResultPlacement At(int index) => new(visits[index].Tag, visits[index].Visit.Id, WasSeen: true);
    }
}
