using FleetManager.Actors;
using FleetManager.Hosting;
using FleetManager.Links;
using FleetManager.Protocols;
using FleetManager.Simulator;
using Route = FleetManager.Domain.Lines.Route;

namespace FleetManager.Cli.Demo;

/// <summary>The example plant: three routes of a gearbox works, watched by both vendors' readers.</summary>
internal static class DemoLine
{
    private const string Unit = "dte104-ascii";
    private const string Sygole = "sygole-hf";

    private static readonly TimeSpan Hold = TimeSpan.FromMilliseconds(200);

    /// <summary>Each reader's model, the bus that it shares if any, and the stations of its channels.</summary>
    private static readonly (string Name, string Model, string? Bus, string[] Stations)[] Readers =
    [
        ("foundry", Unit, null, ["Casting", "Sanding"]),
        ("mill-a", Unit, null, ["Milling"]),
        ("mill-b", Unit, null, ["Milling"]),
        ("finishing", Unit, null, ["Drilling", "Washing", "Gauging"]),
        ("primer", Sygole, "paint shop", ["Priming"]),
        ("paint-a", Sygole, "paint shop", ["Paint"]),
        ("paint-b", Sygole, "paint shop", ["Paint"]),
        ("oven", Sygole, "paint shop", ["Oven"]),
        ("saw", Unit, null, ["Sawing", "Forging"]),
        ("lathe-a", Unit, null, ["Turning"]),
        ("lathe-b", Unit, null, ["Turning"]),
        ("hobber", Unit, null, ["Hobbing"]),
        ("furnace", Sygole, "heat treatment", ["Hardening"]),
        ("quench", Sygole, "heat treatment", ["Quenching"]),
        ("grinder", Sygole, null, ["Grinding"]),
        ("crack-test", Sygole, null, ["Crack test"]),
        ("loading", Unit, null, ["Loading"]),
        ("press", Unit, null, ["Press"]),
        ("bolting", Unit, null, ["Bolting"]),
        ("oil", Sygole, "test bay", ["Oil filling"]),
        ("leak-test", Sygole, "test bay", ["Leak test"]),
        ("run-test", Sygole, "test bay", ["Test run"]),
        ("labeller", Sygole, null, ["Labelling"]),
        ("packing", Sygole, null, ["Packing"]),
    ];

    private static readonly Route[] Routes =
    [
        new("housings", ["Casting", "Sanding", "Milling", "Drilling", "Washing", "Gauging", "Priming", "Paint", "Oven"])
        {
            TagPrefixes = ["E00401"],
        },
        new("gears", ["Sawing", "Forging", "Turning", "Hobbing", "Hardening", "Quenching", "Grinding", "Crack test"])
        {
            TagPrefixes = ["E00402"],
        },
        new("assembly", ["Loading", "Press", "Bolting", "Oil filling", "Leak test", "Test run", "Labelling", "Packing"])
        {
            TagPrefixes = ["E00403"],
            Loop = true,
        },
    ];

    /// <summary>Starts the devices on free ports, and gives the plan that reaches them.</summary>
    public static (SimulatedPlant Plant, FleetPlan Plan) Start()
    {
        var plan = new FleetPlan("demo", [.. Readers.Select(PlanOf)], [.. Routes]);
        var plant = SimulatedPlant.Start(
            plan.Readers.Zip(Readers, (reader, row) => reader.ToSimulated() with { Bus = row.Bus }));
        return (plant, plan.At(plant));
    }

    private static ReaderPlan PlanOf((string Name, string Model, string? Bus, string[] Stations) row, int index)
    {
        var model = ReaderModels.Find(row.Model)!;
        var plan = new ReaderPlan(
            row.Name,
            model,
            new TcpAddress("127.0.0.1", 0),
            [.. row.Stations.Select((station, channel) => new ChannelPlan(channel + 1, station, Hold))]);
        return row.Bus is null ? plan : plan with { Settings = plan.Settings.With(model.Unit!, $"{index}") };
    }
}
