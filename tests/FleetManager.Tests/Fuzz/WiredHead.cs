using FleetManager.Domain;
using FleetManager.Domain.IoLink;
using FleetManager.Simulator;
using FleetManager.Simulator.Devices;
using FleetManager.Simulator.IoLink;

namespace FleetManager.Tests.Fuzz;

/// <summary>A simulated head behind a perfect master, in virtual time.</summary>
internal sealed class WiredHead : ITagField
{
    private static readonly MasterReply Refused = new MasterReply.Refused("8011", "No such parameter.");

    private readonly IIoLinkDevice _head;
    private byte[] _output = new byte[IIoLinkDevice.ImageBytes];
    private byte[] _input = new byte[IIoLinkDevice.ImageBytes];
    private TimeSpan _nextCycle;

    public WiredHead(DeviceModel model) => _head = model.CreateHead!(this, new TagMemory());

    public ValueList<TagId> Tags { get; set; }

    public void Add(TagId tag) => Tags = Tags.Add(tag);

    public void Remove(TagId tag) => Tags = [.. Tags.Where(other => other != tag)];

    public MasterReply Answer(MasterRequest request, TimeSpan now)
    {
        for (; _nextCycle <= now; _nextCycle += IIoLinkDevice.CycleTime)
        {
            _input = [.. _head.Cycle(_output, _nextCycle)];
        }

        _output = (request as MasterRequest.WriteOutput)?.Image ?? _output;
        return request switch
        {
            MasterRequest.Identify => new MasterReply.Identity(_head.VendorId, _head.DeviceId, _head.Name),
            MasterRequest.ReadInput => new MasterReply.Data(_input),
            MasterRequest.ReadParameter(var index, var subindex) =>
                _head.ReadParameter(index, subindex) is { } value ? new MasterReply.Data(value) : Refused,
            MasterRequest.WriteParameter(var index, var subindex, var value)
                when !_head.WriteParameter(index, subindex, value) => Refused,
            _ => new MasterReply.Done(),
        };
    }
}
