using System.Text.Json;
using FleetManager.Contracts;
using FleetManager.History.Statistics;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Figures;

public abstract class FigurePropertyTests(Provider provider)
{
    public static TheoryData<int> Some => Seeds.From(0, usually: 2);

    [StorageTheory]
    [MemberData(nameof(Some))]
    public async Task The_figures_of_any_range_and_route_and_of_each_shift_are_those_of_the_plain_model(int seed)
    {
        await using var days = new RandomDays(provider, seed);
        var (history, random) = (await days.PlayAsync(), new Random(seed));
        for (var question = 0; question < 12; question++)
        {
            var from = question == 0 ? 0 : random.Next(RandomDays.Ticks - 1);
            var to = question == 0 ? RandomDays.Ticks : random.Next(from + 1, RandomDays.Ticks + 1);
            var route = new[] { null, "main", "side" }[question % 3];
            var (model, shifts) = (new PlainFigures(days, route), history.Shifts(days.At(from), days.At(to), most: 99));

            var figures = history.Statistics(days.At(from), days.At(to), new(Route: route, Shifts: shifts), default);

            var asked = $"{route} from {from} to {to}";
            AssertSame(asked, model.Shifts(from, to), shifts);
            AssertSame(asked, model.WorkInProgress(from, to), figures.WorkInProgress);
            AssertSame(asked, StationsOf(days, route, from, to).Order(), figures.Items.Select(s => s.Station).Order());
            foreach (var item in figures.Items)
            {
                var ofShifts = shifts.ConvertAll(each =>
                    model.Of(item.Station, days.TickOf(each.From), days.TickOf(each.To), versionsFrom: from));
                AssertSame(asked, With(ofShifts, model.Of(item.Station, from, to, versionsFrom: from)), item);
            }
        }
    }

    private static IEnumerable<string> StationsOf(RandomDays days, string? route, int from, int to) => route == "side"
        ? days.Files.Take(from..(to + 1)).SelectMany(file => file.Routes[1].Stations).Distinct()
        : days.Files[0].Stations;

    private static StationStatistics With(List<StationStatistics> shifts, StationStatistics whole) => whole with
    {
        PartsByShift = shifts.ConvertAll(shift => shift.Parts),
        ObservedShareByShift = shifts.ConvertAll(shift => shift.ObservedShare),
        BusyShareByShift = shifts.ConvertAll(shift => shift.BusyShare),
        DropoutsByShift = shifts.ConvertAll(shift => shift.Dropouts),
        FirstPassYieldByShift = whole.Tested is null ? null : shifts.ConvertAll(shift => shift.FirstPassYield),
    };

    private static void AssertSame<T>(string asked, T expected, T actual)
    {
        var texts = new[] { expected, actual }.Select(each => JsonSerializer.Serialize(each, ApiJson.Options)).ToList();
        Assert.True(texts[0] == texts[1], $"{asked}\nModel:   {texts[0]}\nHistory: {texts[1]}");
    }

    public sealed class OnSqlite() : FigurePropertyTests(Provider.Sqlite);

    public sealed class OnPostgres() : FigurePropertyTests(Provider.Postgres);
}
