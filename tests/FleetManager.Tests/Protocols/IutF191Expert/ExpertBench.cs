using FleetManager.Domain;
using FleetManager.Domain.IoLink;
using FleetManager.Protocols.IutF191Expert;
using FleetManager.Protocols.IutF191Expert.Frames;
using FleetManager.Simulator;
using FleetManager.Simulator.IoLink;
using FleetManager.Simulator.IutF191Expert;

namespace FleetManager.Tests.Protocols.IutF191Expert;

/// <summary>The driver before the simulated head, with ways to make that head behave otherwise.</summary>
internal static class ExpertBench
{
    /// <summary>The tag of the manual's examples.</summary>
    public static readonly TagId A = TagId.Parse("3014F7337C001F0000007483");

    public static readonly TagId B = TagId.Parse("3014F7337C001F0000007484");
    public static readonly TagId C = TagId.Parse("0000000000000000000000C0");

    /// <summary>Its EPC starts with all of <see cref="A"/>.</summary>
    public static readonly TagId LongerA = TagId.Parse($"{A}BEEF");

    public static HeadBench Tracking(params TagId[] tags) => Tracking(_ => { }, tags);

    /// <param name="distort">Changes each output image on its way to the head.</param>
    public static HeadBench Tracking(Action<byte[]> distort, params TagId[] tags) =>
        new HeadBench(ExpertModel.Definition, (field, memory) => new Distorted(field, memory, distort))
        {
            Tags = [.. tags],
        }.Run(1000);

    /// <summary>The commands that the driver has offered, each from its code on, in hex.</summary>
    public static List<string> Sent(this HeadBench bench)
    {
        var (fragments, sent) = (new Fragments(), new List<string>());
        foreach (var (before, image) in bench.Outputs.Zip(bench.Outputs.Skip(1)))
        {
            var isNew = image[1] > 0 && (Fragments.ControlOf(before) ^ Fragments.ControlOf(image))
                .HasFlag(ControlBits.Master);
            if (isNew && fragments.Add(image, out var body) is null && body is not null)
            {
                sent.Add(Convert.ToHexString(body));
            }
        }

        return sent;
    }

    public static int Count(this HeadBench bench, Opcode code) =>
        bench.Sent().Count(body => body.StartsWith($"{(byte)code:X2}", StringComparison.Ordinal));

    public static string Holds(this HeadBench bench, TagId tag, int offset, int length) =>
        Convert.ToHexString(bench.Memory.Read(tag, offset, length));

    /// <summary>Replaces short telegrams from the head. Both sides are given from the command code on.</summary>
    public static void Rewrite(this HeadBench bench, Func<string, string?> rewrite) =>
        bench.Tamper = (request, reply) =>
        {
            if (request is not MasterRequest.ReadInput || reply is not MasterReply.Data { Bytes: var image }
                || new Fragments().Add(image, out var body) is not null || body is null
                || rewrite(Convert.ToHexString(body)) is not { } other)
            {
                return reply;
            }

            var frame = Fragments.Split(Convert.FromHexString(other)).Single();
            return new MasterReply.Data([image[0], .. frame[1..], .. new byte[image.Length - frame.Length]]);
        };

    /// <summary>Acts once, when the driver has offered this command and before the head takes it.</summary>
    public static void Before(this HeadBench bench, Opcode code, Action act) => bench.Tamper = (request, reply) =>
    {
        if (request is MasterRequest.WriteOutput { Image: [_, > 0, _, _, _, var offered, ..] } && offered == (byte)code)
        {
            bench.Tamper = (_, next) => next;
            act();
        }

        return reply;
    };

    private sealed class Distorted(ITagField tags, TagMemory memory, Action<byte[]> distort) : IIoLinkDevice
    {
        private readonly IIoLinkDevice _head = ExpertFirmware.Model.CreateHead!(tags, memory);

        public int VendorId => _head.VendorId;

        public int DeviceId => _head.DeviceId;

        public string Name => _head.Name;

        public bool HasShownField => _head.HasShownField;

        public byte[] Cycle(ReadOnlySpan<byte> output, TimeSpan now)
        {
            var image = output.ToArray();
            distort(image);
            return _head.Cycle(image, now);
        }

        public byte[]? ReadParameter(int index, int subindex) => _head.ReadParameter(index, subindex);

        public bool WriteParameter(int index, int subindex, byte[] value) =>
            _head.WriteParameter(index, subindex, value);

        public void Restart() => _head.Restart();
    }
}
