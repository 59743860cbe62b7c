using FleetManager.Actors;
using FleetManager.Cluster.Membership;
using FleetManager.Tests.Support;
using Microsoft.Extensions.Time.Testing;

namespace FleetManager.Tests.Cluster;

/// <summary>Node b wants to join. Members in lower case answer it, and those in upper case do not.</summary>
public sealed class JoinPolicyTests
{
    private readonly FakeTimeProvider _time = new();
    private readonly NetworkHistory _history;
    private JoinPolicy _policy;
    private string _pins = "";

    public JoinPolicyTests()
    {
        _history = new NetworkHistory(_time);
        _policy = NewPolicy();
    }

    private FleetPlan Plan =>
        new("fleet", [.. _pins.Select((node, n) => TestLine.Dte104($"r{n}", "A") with { Node = $"{node}" })], []);

    [Fact]
    public void A_node_joins_as_soon_as_every_member_answers_even_if_one_was_slow()
    {
        Assert.Equal(new JoinDecision.Wait(null), Waits("Ac", seconds: 3));
        Assert.Equal(0, SecondsUntilJoin("ac"));
    }

    [Theory]
    [InlineData("Ac", "it cannot reach a at a:1.")]
    [InlineData("AcDe", "it cannot reach a at a:1 and d at d:1.")]
    public void It_stays_out_for_as_long_as_one_does_not_and_10_s_more(string members, string reason)
    {
        Assert.StartsWith(reason, Waits(members, seconds: 3600).Reason);
        Assert.Equal(10, SecondsUntilJoin(members.ToLowerInvariant()));
    }

    [Fact]
    public void A_member_that_has_gone_holds_nobody_back()
    {
        Waits("Ac", seconds: 10);

        Assert.Equal(0, SecondsUntilJoin("c"));
    }

    [Fact]
    public void It_stays_out_while_a_connection_flaps_even_if_that_holds_at_its_restart()
    {
        PutOut(cutFrom: "a");

        for (var flap = 0; flap < 100; flap++)
        {
            Assert.StartsWith("its connection to a has failed lately", Waits("ac", seconds: 8).Reason);
            Waits("Ac", seconds: 5);
        }

        Assert.InRange(SecondsUntilJoin("ac"), 10, 25);
    }

    [Theory]
    [InlineData(20, 40)]
    [InlineData(50, 10)]
    [InlineData(3600, 10)]
    public void A_connection_that_fails_again_within_a_minute_must_hold_longer_than_it_did(int member, int wait)
    {
        PutOut(cutFrom: "a");
        Assert.Equal(10, SecondsUntilJoin("ac"));
        _time.Advance(TimeSpan.FromSeconds(member));

        PutOut(cutFrom: "a");

        Assert.Equal(wait, SecondsUntilJoin("ac"));
    }

    [Fact]
    public void A_node_that_had_lost_all_the_others_comes_back_at_once_but_only_the_first_time()
    {
        PutOut();
        Waits("AC", seconds: 10);
        Assert.Equal(0, SecondsUntilJoin("ac"));
        _time.Advance(TimeSpan.FromSeconds(5));

        PutOut();

        Assert.Equal(15, SecondsUntilJoin("ac"));
    }

    [Theory]
    [InlineData("a", "", 20)]
    [InlineData("d", "", 0)]
    [InlineData("a", "b", 0)]
    [InlineData("d", "d", 20)]
    [InlineData("d", "bdd", 20)]
    public void The_end_with_more_pinned_readers_joins_first_or_else_by_name(string end, string pins, int wait)
    {
        _pins = pins;

        PutOut(cutFrom: end);

        Assert.Equal(wait, SecondsUntilJoin("c"));
    }

    [Fact]
    public void A_node_with_pinned_readers_takes_the_place_of_one_without_but_not_twice()
    {
        _pins = "b";
        Waits("Ac", seconds: 10);

        Assert.Equal("a", Assert.IsType<JoinDecision.Join>(Decide("Ac")).Displaced?.Name);

        _history.NoteDisplaced();
        PutOut();
        Waits("Ac", seconds: 599);
    }

    [Theory]
    [InlineData("Ac", "abb")]
    [InlineData("ACd", "b")]
    [InlineData("A", "b")]
    public void It_displaces_no_node_with_pinned_readers_nor_two_nodes_nor_the_only_one(string members, string pins)
    {
        _pins = pins;

        Assert.StartsWith("it cannot reach a", Waits(members, seconds: 15).Reason);
    }

    [Theory]
    [InlineData("", 3)]
    [InlineData("AC", 15)]
    public void It_starts_anew_if_no_member_lives_or_none_answers(string members, int seconds)
    {
        Waits(members, seconds);

        Assert.IsType<JoinDecision.StartAnew>(Decide(members));
    }

    private JoinPolicy NewPolicy() => new("b", () => Plan, _history);

    private void PutOut(params string[] cutFrom)
    {
        _history.NotePutOut(new DowningCause(cutFrom, WasIsolated: cutFrom is [], ""));
        _policy = NewPolicy();
    }

    private JoinDecision Decide(string members) => _policy.Decide(
    [
        .. from letter in members
           let name = char.ToLowerInvariant(letter)
           select new Probe(new NodeRow(name, $"{name}", $"{name}:1", IsMember: true, Beat: 0), letter == name),
    ]);

    /// <returns>The last of the decisions, of which there is one a second.</returns>
    private JoinDecision.Wait Waits(string members, int seconds) => Enumerable.Range(0, seconds).Select(_ =>
    {
        var wait = Assert.IsType<JoinDecision.Wait>(Decide(members));
        _time.Advance(TimeSpan.FromSeconds(1));
        return wait;
    }).ToList()[^1];

    private int SecondsUntilJoin(string members)
    {
        var seconds = 0;
        for (; Decide(members) is JoinDecision.Wait && seconds < 1000; seconds++)
        {
            _time.Advance(TimeSpan.FromSeconds(1));
        }

        Assert.Equal(new JoinDecision.Join(), Decide(members));
        return seconds;
    }
}
