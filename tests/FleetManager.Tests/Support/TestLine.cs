using Akka.Actor;
using FleetManager.Actors;
using FleetManager.Configuration;
using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.History.Projecting;
using FleetManager.Hosting;
using FleetManager.Links;
using FleetManager.Links.IoLink;
using FleetManager.Protocols;
using FleetManager.Serving;
using FleetManager.Simulator;
using FleetManager.Storage;
using FleetManager.Storage.Sqlite;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace FleetManager.Tests.Support;

/// <summary>The whole server in this process, against simulated devices over real sockets.</summary>
internal sealed class TestLine : IAsyncDisposable
{
    private static readonly TcpAddress AnyPort = new("127.0.0.1", 0);

    private readonly Scratch _scratch = new();
    private Server? _server;

    /// <summary>Readers that can share a bus or a master of one kind do.</summary>
    public TestLine(params ReaderPlan[] readers)
    {
        Plant = SimulatedPlant.Start(readers.Select(
            reader => reader.ToSimulated() with { Bus = reader.Unit is null ? null : "bus" }));
        Plan = new FleetPlan("hall", [.. readers], []).At(Plant);
        Address = TestDatabase.Create(Provider.Sqlite, _scratch);
    }

    public SimulatedPlant Plant { get; }

    /// <summary>What the next start runs.</summary>
    public FleetPlan Plan { get; set; }

    /// <summary>What the next start feeds.</summary>
    public ValueList<OutputPlan> Outputs { get; set; }

    public ModbusSettings? Modbus { get; set; }

    public TimeSpan? SealAfter { get; set; }

    /// <summary>Where the next start keeps its history.</summary>
    public DatabaseAddress Address { get; set; }

    public Action<IServiceCollection>? Adjust { get; set; }

    public ApiClient Api { get; private set; } = null!;

    public Database Database => Get<Database>();

    public DatabaseFiles Files => ((SqliteDatabase)Database).Files;

    public ActorSystem Actors => Get<ActorSystem>();

    public static ReaderPlan Dte104(string name, params string[] stations) => new(
        name,
        ReaderModels.Find("dte104-ascii")!,
        AnyPort,
        [.. stations.Select((station, index) => new ChannelPlan(index + 1, station, TimeSpan.Zero))]);

    public static ReaderPlan Sygole(string name, int busId, string station) =>
        Reader(name, "sygole-hf", "tcp", $"BusId={busId}", station);

    /// <summary>A reader with one channel and no hold, on a free port.</summary>
    /// <param name="settings">Text such as <c>Port=2 PollMs=10</c>.</param>
    public static ReaderPlan Reader(string name, string model, string scheme, string settings, string station = "Here")
    {
        LinkAddress address = scheme switch
        {
            "iolink-json" => new JsonMasterAddress(AnyPort.Host, 0),
            "iolink-ifm" => new IfmMasterAddress(AnyPort.Host, 0),
            "iolink-ice" => new IceMasterAddress(AnyPort.Host, 0),
            _ => AnyPort,
        };
        var known = ReaderModels.Find(model)!;
        return new ReaderPlan(name, known, address, [new ChannelPlan(1, station, TimeSpan.Zero)])
        {
            Settings = Protocols.Conversation.Settings(known.ReaderSettings, settings),
        };
    }

    public static async Task<TestLine> UpAsync(params ReaderPlan[] readers) => await new TestLine(readers).UpAsync();

    public TestLine On(Provider provider)
    {
        Address = TestDatabase.Create(provider, _scratch);
        return this;
    }

    public T Get<T>()
        where T : notnull => _server!.Services.GetRequiredService<T>();

    public SimulatedHead Head(string reader, int channel = 1) => Plant.Head(new ChannelId(reader, channel));

    public async Task StartAsync()
    {
        var host = new ConfigurationManager().AddInMemoryCollection([new("Urls", "http://127.0.0.1:0")]).Build();
        var settings = new FleetSettings(Plan, Address, host, [], _scratch.Folder);
        _server = await Server.StartAsync(
            settings with { Outputs = Outputs, Modbus = Modbus, SealAfter = SealAfter },
            services =>
            {
                services.AddLogging(logging => logging.ClearProviders()).AddSingleton(StallWatch.Off);
                Adjust?.Invoke(services);
            },
            default);
        Api = new ApiClient(_server.Urls[0]);
    }

    /// <summary>Starts, and waits until every channel is up and the history is built, or says why it is not.</summary>
    public async Task<TestLine> UpAsync()
    {
        await StartAsync();
        await Api.ExpectAllUpAsync();
        await Eventually.PassesAsync(
            () => Assert.True(Get<Projection>().Status is { IsComplete: true } or { Error: not null }));
        return this;
    }

    public async Task StopAsync()
    {
        if (_server is not null)
        {
            await _server.DisposeAsync();
            Api.Dispose();
            _server = null;
        }
    }

    /// <param name="path">Below the reader's actor.</param>
    public Task<IActorRef> ActorAsync(string reader, string path = "")
    {
        var link = ActorNames.OfLink(Plant.AddressOf(reader).Key);
        return Actors.ActorSelection($"/user/node/{link}/{ActorNames.OfReader(reader)}/{path}")
            .ResolveOne(Eventually.Limit);
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        await Plant.DisposeAsync();
        _scratch.Dispose();
    }
}
