using FleetManager.Domain;
using FleetManager.Domain.IoLink;
using FleetManager.Links;
using FleetManager.Links.IoLink;
using FleetManager.Simulator;
using FleetManager.Simulator.IoLink;
using FleetManager.Tests.Simulator;
using Microsoft.Extensions.Time.Testing;

namespace FleetManager.Tests.Masters;

public sealed class MasterPortTests
{
    private static readonly IceMasterAddress Master = new("127.0.0.1", 0);
    private static readonly TagId First = TagId.Parse("0001");
    private static readonly TagId Second = TagId.Parse("0002");

    private readonly FakeTimeProvider _time = new();

    [Fact]
    public async Task A_head_holds_several_tags_until_one_is_placed()
    {
        await using var plant = Start((Master, 1));
        var head = plant.Head("head0");

        head.Add(First);
        head.Add(Second);
        head.Add(First);
        Assert.Equal([First, Second], head.Tags.ToList());

        head.Remove(First);
        Assert.Equal(Second, head.Tag);

        head.Place(First);
        Assert.Equal([First], head.Tags.ToList());
    }

    [Fact]
    public async Task A_head_acts_on_a_tag_that_passes_while_no_host_asks()
    {
        await using var plant = Start((Master, 3));
        using (var master = plant.AddressOf("head0").Client())
        {
            await master.Ask(new MasterRequest.WriteOutput([EchoHead.WriteTag]));
        }

        _time.Advance(TimeSpan.FromHours(1));
        plant.Head("head0").Place(First);
        plant.Head("head0").Place(Second);
        _time.Advance(IIoLinkDevice.CycleTime);
        plant.Head("head0").Remove();

        Assert.Equal([0], plant.Memory.Read(First, 0, 1));
        Assert.Equal([EchoHead.WriteTag], plant.Memory.Read(Second, 0, 1));
    }

    [Fact]
    public void A_head_needs_a_port_of_its_own_on_a_master()
    {
        Assert.Contains("port 1", Assert.Throws<SimulatorException>(() => Start((Master, 1), (Master, 1))).Message);
        Assert.Contains("cannot be at", Assert.Throws<SimulatorException>(() => Start((Master.Endpoint, 1))).Message);
    }

    [Fact]
    public async Task A_master_with_HTTPS_is_left_out_with_the_reason()
    {
        await using var plant = Start((new IfmMasterAddress("127.0.0.1", 0) { Tls = true }, 1));

        Assert.Contains("leave out tls", Assert.Single(plant.Skipped).Reason);
    }

    private SimulatedPlant Start(params (LinkAddress Address, int Port)[] heads) => SimulatedPlant.Start(
        heads.Select((head, i) => new SimulatedReader($"head{i}", "echo", head.Address, head.Port, []) { Bus = "one" }),
        EchoHead.Model,
        _time);
}
