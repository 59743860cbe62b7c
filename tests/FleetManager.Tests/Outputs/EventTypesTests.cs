using System.Text.RegularExpressions;
using FleetManager.Domain.Events;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Outputs;

public sealed class EventTypesTests
{
    [Fact]
    public void The_list_has_one_name_for_each_kind_of_event_and_they_are_the_names_that_are_published()
    {
        using var source = new StreamReader(GetType().Assembly.GetManifestResourceStream("Event.cs")!);
        var spelt = Regex.Matches(source.ReadToEnd(), """(?<=\bOf\(")[^"]+""").Select(match => match.Value).ToList();
        var alerts = Enum.GetValues<AlertKind>()
            .Select(kind => new AlertRaised(Noon, kind, A, null!, "main", 0, Noon, TimeSpan.Zero).Type);
        var records = typeof(FleetEvent).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(FleetEvent)));

        Assert.Equal(spelt.Concat(alerts).Order(), EventTypes.All.Order());
        Assert.Equal(records.Count(type => type != typeof(AlertRaised)), spelt.Count);
    }
}
