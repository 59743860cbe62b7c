using System.Text.Json;
using FleetManager.Domain.IoLink;

namespace FleetManager.Links.IoLink;

/// <summary>A client of the JSON Integration for IO-Link 1.0, as SICK and Balluff speak it.</summary>
internal sealed class JsonMaster(JsonMasterAddress address, TimeProvider? time = null) : IMaster
{
    private const int MasterNumber = 1;
    private const string InputRoute = "processdata/getdata/value";
    private const string ProcessDataRoute = "processdata/value";

    private readonly JsonSession _session = new(address, time ?? TimeProvider.System);
    private readonly Deadline _deadline = new(address, time ?? TimeProvider.System);
    private readonly Dictionary<int, string> _aliases = [];
    private string _inputRoute = InputRoute;

    public Task<MasterReply> AskAsync(int port, MasterRequest request, CancellationToken cancel) =>
        _deadline.RunAsync(Deadline.For(request), limited => DispatchAsync(port, request, limited), cancel);

    public void Dispose()
    {
        _deadline.Dispose();
        _session.Dispose();
    }

    private static string ParameterRoute(int index, int subindex) =>
        subindex == 0 ? $"parameters/{index}/value" : $"parameters/{index}/subindices/{subindex}/value";

    private async Task<MasterReply> DispatchAsync(int port, MasterRequest request, CancellationToken cancel)
    {
        if (request is MasterRequest.Identify)
        {
            return await IdentifyAsync(port, cancel);
        }

        var reply = await (request switch
        {
            MasterRequest.ReadInput => GetInputAsync(port, cancel),
            MasterRequest.WriteOutput(var image) => SendAsync(
                port,
                ProcessDataRoute,
                $$$"""{"{{{address.DataKey}}}":{"valid":true,"value":[{{{string.Join(',', image)}}}]}}""",
                cancel),
            MasterRequest.ReadParameter(var index, var subindex) =>
                SendAsync(port, ParameterRoute(index, subindex), json: null, cancel),
            MasterRequest.WriteParameter(var index, var subindex, var value) => SendAsync(
                port, ParameterRoute(index, subindex), $$"""{"value":[{{string.Join(',', value)}}]}""", cancel),
            _ => throw new ArgumentOutOfRangeException(nameof(request)),
        });
        return request switch
        {
            _ when !reply.IsSuccess => JsonCodes.Explain(address, reply, port, request),
            MasterRequest.ReadInput => ReadInput(reply.Body, port),
            MasterRequest.ReadParameter => ReadBytes(reply.Body.Member("value").Or(reply.Body)),
            _ => new MasterReply.Done(),
        };
    }

    /// <summary>A master may lack every route that is used here, and then tells nothing about the head.</summary>
    private async Task<MasterReply> IdentifyAsync(int port, CancellationToken cancel)
    {
        // Another head may have come, under another name.
        _aliases.Remove(port);
        var status = await _session.SendAsync($"/masters/{MasterNumber}/ports/{port}/status", json: null, cancel);
        if (JsonCodes.FromStatus(status.Body.Member("statusInfo").Text(), port) is { } idle)
        {
            return idle;
        }

        var reply = await SendAsync(port, "identification", json: null, cancel);
        var head = reply.IsSuccess ? reply.Body : default;
        return JsonCodes.Absence(reply, port) ?? (MasterReply)new MasterReply.Identity(
            head.Member("vendorId").Number(), head.Member("deviceId").Number(), head.Member("productName").Text());
    }

    private async Task<HttpReply> GetInputAsync(int port, CancellationToken cancel)
    {
        var reply = await SendAsync(port, _inputRoute, json: null, cancel);
        if (!reply.LacksRoute())
        {
            return reply;
        }

        var other = _inputRoute == InputRoute ? ProcessDataRoute : InputRoute;
        reply = await SendAsync(port, other, json: null, cancel);
        _inputRoute = reply.IsSuccess ? other : _inputRoute;
        return reply.LacksRoute() && reply.Error() is null
            ? throw new LinkException(
                $"{address.Key} has no process data under {address.BasePath}/; is it an {address.Scheme} master? "
                + "If its routes are elsewhere, add ?base=/PATH")
            : reply;
    }

    private MasterReply ReadInput(JsonElement body, int port)
    {
        var pins = body.Member("getData").Or(body);
        var data = pins.Member("ioLink").Or(pins.Member("iolink"));
        return data.Member("valid").ValueKind switch
        {
            JsonValueKind.True => ReadBytes(data.Member("value")),
            JsonValueKind.False => Verdicts.InvalidData(port),
            _ when pins.ValueKind == JsonValueKind.Object && !data.Exists() => JsonCodes.NotIoLink(port),
            _ => throw address.Nonsense("something other than process data"),
        };
    }

    private MasterReply.Data ReadBytes(JsonElement value) =>
        new(value.Bytes() ?? throw address.Nonsense("a value that is not an array of bytes"));

    /// <summary>Sends to a route of the port's device, whatever that is called at present.</summary>
    private async Task<HttpReply> SendAsync(int port, string route, string? json, CancellationToken cancel)
    {
        var known = _aliases.GetValueOrDefault(port);
        var alias = known ?? await LookUpAsync(port, cancel);
        var reply = await _session.SendAsync($"/devices/{alias}/{route}", json, cancel);

        // A request to a name that is gone has reached no head, so it may follow under the new name.
        var mayBeRenamed = known is not null && (reply.Error() == JsonError.NoSuchAlias || reply.LacksRoute());
        return mayBeRenamed && await LookUpAsync(port, cancel) is var renamed && renamed != alias
            ? await _session.SendAsync($"/devices/{renamed}/{route}", json, cancel)
            : reply;
    }

    private async Task<string> LookUpAsync(int port, CancellationToken cancel)
    {
        var list = (await _session.SendAsync("/devices", json: null, cancel)).Body;
        var device = list.ValueKind != JsonValueKind.Array ? default : list.EnumerateArray().FirstOrDefault(each =>
            each.Member("portNumber").Number() == port && each.Member("masterNumber").Number() is null or MasterNumber);
        return _aliases[port] = device.Member("deviceAlias").Text() is { Length: > 0 } alias
            ? Uri.EscapeDataString(alias)
            : $"master{MasterNumber}port{port}";
    }
}
