using FleetManager.Domain.Lines;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>
/// Gives a station its new name in every table, once, so that its past joins up with what is to come. That holds even
/// after the file has ceased to name the former.
/// </summary>
internal sealed class StationRenamer(SqlSession session)
{
    private static readonly string[] Statements =
    [
        "UPDATE assignment SET station = @Station WHERE station = @Former",
        "UPDATE former_name SET station = @Station WHERE station = @Former",
        "UPDATE result SET station = @Station WHERE station = @Former",
        "UPDATE quarantine SET station = @Station WHERE station = @Former",
        $"UPDATE acceptance SET stations = {RenamedIn("stations")} WHERE stations <> {RenamedIn("stations")}",
        $"""
        UPDATE deviation SET
            raised_station = coalesce(raised_station, station), raised_stations = coalesce(raised_stations, stations),
            station = {Renamed("station")}, stations = {RenamedIn("stations")}
        WHERE station = @Former OR stations <> {RenamedIn("stations")}
        """,
        $"""
        UPDATE alert SET
            station = {Renamed("station")}, blind_stations = {RenamedIn("blind_stations")}, next = {RenamedIn("next")}
        WHERE station = @Former OR blind_stations || next <> {RenamedIn("blind_stations || next")}
        """,
        $"""
        UPDATE part SET reached = {Renamed("reached")}, faults = {RenamedIn("faults")}
        WHERE reached = @Former OR faults <> {RenamedIn("faults")}
        """,
    ];

    public void Apply(Line line)
    {
        // A name that is in use again means its new station.
        var formerNames = session.Rows("SELECT former FROM former_name").Select(row => row.Text(0)!).ToList();
        foreach (var former in formerNames is [] ? [] : formerNames.Intersect(line.Stations))
        {
            session.Run("DELETE FROM former_name WHERE former = @former", new { former });
        }

        foreach (var name in line.Parts.Renamings)
        {
            var values = new { name.Former, name.Station, was = Quote(name.Former), now = Quote(name.Station) };
            if (session.Exists("SELECT 1 FROM assignment WHERE station = @Former", values))
            {
                Array.ForEach(Statements, sql => session.Run(sql, values));
            }

            session.Run("UPDATE import_place SET station = @Station WHERE station = @Former", values);
            session.Run(
                """
                INSERT INTO former_name (former, station) VALUES (@Former, @Station)
                ON CONFLICT (former) DO UPDATE SET station = excluded.station
                """,
                values);
        }
    }

    private static string Quote(string name) => StationList.ToJson([name])[1..^1];

    private static string Renamed(string column) => $"CASE WHEN {column} = @Former THEN @Station ELSE {column} END";

    private static string RenamedIn(string json) => $"replace({json}, @was, @now)";
}
