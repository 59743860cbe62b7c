using FleetManager.Domain.Events;
using FleetManager.Tests.Storage;

namespace FleetManager.Tests.Domain;

public class EventTypesTests
{
    [Fact]
    public void The_list_has_just_the_names_that_events_have() => Assert.Equal(
        JournalCodecTests.Published.Select(EventTypes.Of).Distinct().Order(), EventTypes.All.Order());
}
