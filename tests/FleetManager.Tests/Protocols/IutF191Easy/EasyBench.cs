using FleetManager.Domain;
using FleetManager.Domain.IoLink;
using FleetManager.Protocols.IutF191Easy;
using FleetManager.Simulator.IutF191Easy;

namespace FleetManager.Tests.Protocols.IutF191Easy;

/// <summary>Benches for a head in Easy mode, and ways to disturb them.</summary>
internal static class EasyBench
{
    /// <summary>The tag of the manual's examples.</summary>
    public static readonly TagId A = TagId.Parse("3014F7337C001F000000D1A7");

    public static readonly TagId B = TagId.Parse("3014F7337C001F0000000B0B");
    public static readonly TagId C = TagId.Parse("00000C0C");

    /// <summary>A driver that has had a second to count these tags.</summary>
    public static HeadBench With(params TagId[] tags) => With("", new EasyTasks(), tags);

    public static HeadBench With(string settings, EasyTasks tasks, params TagId[] tags)
    {
        var bench = new HeadBench(
            EasyModel.Definition, (field, memory) => new EasyFirmware(field, memory, tasks), settings);
        bench.Tags = [.. tags];
        return bench.Run(1000);
    }

    public static string Field(params TagId[] tags) => $"tags {ValueList.Create<TagId>(tags)}";

    /// <summary>An image from its first bytes.</summary>
    public static byte[] Image(string hex) => Convert.FromHexString(hex.Replace(" ", "").PadRight(64, '0'));

    public static HeadBench Hold(this HeadBench bench, int milliseconds, params TagId[] tags)
    {
        bench.Tags = [.. tags];
        return bench.Run(milliseconds);
    }

    public static string Stored(this HeadBench bench, TagId tag, int offset = 0) =>
        Convert.ToHexString(bench.Memory.Read(tag, offset, 8));

    public static int WriteJobs(this HeadBench bench) => bench.Outputs.Count(output => output[0] == 0x02);

    /// <summary>Changes each input image on its way to the driver.</summary>
    public static void Show(this HeadBench bench, Func<byte[], byte[]> change) =>
        bench.Tamper = (request, reply) => (request, reply) is (MasterRequest.ReadInput, MasterReply.Data data)
            ? new MasterReply.Data(change(data.Bytes))
            : reply;

    /// <summary>Acts when the master has taken the image that starts a write job.</summary>
    public static void OnWriteJob(this HeadBench bench, Action act) => bench.Tamper = (request, reply) =>
    {
        if (request is MasterRequest.WriteOutput { Image: [0x02, ..] })
        {
            act();
        }

        return reply;
    };

    /// <summary>Lets time pass, with the head at work, before each input image is delivered.</summary>
    public static void Delay(this HeadBench bench, int milliseconds) => bench.Show(image =>
    {
        bench.Run(milliseconds);
        return image;
    });
}
