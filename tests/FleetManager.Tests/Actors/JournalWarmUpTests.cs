using FleetManager.Actors.Journal;

namespace FleetManager.Tests.Actors;

public sealed class JournalWarmUpTests
{
    /// <summary>The program does not look at its outcome, and a failure would only make the start slow.</summary>
    [Fact]
    public async Task Its_queries_succeed() => Assert.Null(await Record.ExceptionAsync(JournalWarmUp.StartAsync));
}
