using FleetManager.Domain;
using FleetManager.Domain.Events;
using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;
using FleetManager.History.Imports;
using FleetManager.History.Projecting;
using FleetManager.History.Queries;
using FleetManager.Storage;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Parts;

/// <summary>Gives each question about parts one consistent state of the history.</summary>
internal sealed class PartHistory(Database database, Projection projection, EventClock clock)
{
    private readonly LineQuery _lines = new(database.Journal);

    public Instant Now => clock.Read().At;

    public T Ask<T>(Func<PartView, T> query)
    {
        var asOf = projection.Status.AsOf;
        return projection.History.Read(session => query(new PartView(session, _lines, Now, asOf)));
    }
}

/// <summary>One state of the history, and what the names of parts and stations mean in it.</summary>
internal sealed class PartView(SqlSession session, LineQuery lines, Instant now, Instant? asOf)
{
    public SqlSession Session => session;

    /// <summary>As it is configured now.</summary>
    public Line Line => field ??= lines.Read(session);

    public Instant Now => now;

    public PartQuery Parts => new(session, Line, now, asOf);

    /// <inheritdoc cref="LineQuery.ReadVersions"/>
    public List<(Instant From, Line Line)> VersionsSince(Instant since) => lines.ReadVersions(session, since);

    /// <exception cref="PartException">There is none such, or it is a label of several parts.</exception>
    public Part Find(string name)
    {
        if (Parts.Find(name) is { } part)
        {
            return part;
        }

        if (new ImportedTagQuery(session) is var imported && imported.LastOf(imported.Resolve(name)) is { } last)
        {
            throw new PartException(
                PartProblem.Unknown,
                $"{Wording.Quote(name)} is known only from the history imported from {last.Reader}, and so is no part "
                + "of the line's. Its visits are listed by 'fleetmanager visits --tag', or /visits?tag=.");
        }

        var advice = Spelling.Nearest(name, Parts.ReadLabelsNear(name)) is { } nearest
            ? $"The nearest known part is '{nearest}'."
            : "No part has a label yet.";
        throw new PartException(
            PartProblem.Unknown, $"No part has the label {Wording.Quote(name)}, and no such tag was seen. {advice}");
    }

    /// <summary>A part that something can be said about.</summary>
    public Part FindStated(string name) => Find(name) is var part && part.Id != 0 ? part : throw new PartException(
        PartProblem.Conflict, $"{part.Name} has not been seen since it lost its label. Name the part by that.");

    /// <summary>Each once, in the order given.</summary>
    public List<Part> FindStated(IEnumerable<string> names) =>
        [.. names.Select(FindStated).DistinctBy(part => part.Id)];

    /// <summary>Today's name of a station that the line has now.</summary>
    /// <exception cref="PartException">It has none such.</exception>
    public string StationNamed(string name) => Known(name, [.. Line.Stations], "has no");

    /// <summary>The same of one that it has ever had, or that imported history names.</summary>
    public string StationEverNamed(string name) => Known(
        name,
        [.. session.Rows(
            $"""
            SELECT station FROM assignment WHERE station IS NOT NULL
            UNION SELECT station FROM import_place WHERE id IN ({ImportedPlaces.Counting})
            """).Select(row => row.Text(0)!)],
        "has never had a");

    /// <summary>How an event names each of some parts.</summary>
    public Dictionary<long, PartMention> MentionsOf(IReadOnlyCollection<long> parts) => session.RowsOf(
        parts,
        $"""
        SELECT part.id, {Names.Tag("tag_id")}, {Names.Label("label_id")} FROM {session.Listed("part", "part.id")}
        """).ToDictionary(
            row => row.Number(0),
            row => new PartMention(TagId.Parse(row.Text(1)!), row.Text(2), row.Number(0) > 0 ? row.Number(0) : null));

    private string Known(string name, List<string> stations, string lacks) =>
        session.Text($"SELECT {Names.AskedStation}", new { Station = name }) is { } station
        && stations.Contains(station)
            ? station
            : throw new PartException(
                PartProblem.Invalid,
                $"station: the line {lacks} station {Wording.Quote(name)}. "
                + Wording.Suggest(name, stations, "station"));
}
