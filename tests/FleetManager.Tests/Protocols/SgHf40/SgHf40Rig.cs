using FleetManager.Domain;
using FleetManager.Domain.IoLink;
using FleetManager.Protocols.SgHf40;
using FleetManager.Simulator.SgHf40;

namespace FleetManager.Tests.Protocols.SgHf40;

/// <summary>An SG-HF40 on the bench, and its images as the manual writes them.</summary>
internal static class SgHf40Rig
{
    /// <summary>The tag of examples 2 and 3 in 3.2.9.4.</summary>
    public static readonly TagId Part = TagId.Parse("E00401085A013A0E");

    /// <summary>The tag of example 1.</summary>
    public static readonly TagId Stranger = TagId.Parse("E00401530FDBC0FF");

    public static string PartSeen => $"tags [{Part}]";

    /// <summary>A head before which these tags lie, with a driver that has yet to connect.</summary>
    public static HeadBench Unconnected(params TagId[] tags) =>
        new(SgHf40Model.Definition, SgHf40Head.Model.CreateHead!) { Tags = [.. tags] };

    public static HeadBench Watching(params TagId[] tags) => Unconnected(tags).Run(100);

    public static HeadBench InDynamicMode(this HeadBench bench)
    {
        Assert.True(bench.Head.WriteParameter(SgHf40Head.DynamicModeIndex, 0, [1]));
        return bench;
    }

    /// <summary>An image from its first bytes. Zeros follow, and the first byte again.</summary>
    public static byte[] Image(string start)
    {
        var image = new byte[32];
        Convert.FromHexString(start.Replace(" ", "", StringComparison.Ordinal)).CopyTo(image, 0);
        image[^1] = image[0];
        return image;
    }

    /// <summary>Sets the output image as another host would, and gives the head's answer once it has settled.</summary>
    public static byte[] Exchange(this HeadBench bench, byte[] output)
    {
        bench.Outputs.Add(output);
        return Enumerable.Range(0, 3).Select(_ => bench.Head.Cycle(output, bench.Now)).ToList()[^1];
    }

    /// <summary>From now on, each input image passes through this on its way to the driver.</summary>
    public static HeadBench Showing(this HeadBench bench, Func<byte[], byte[]> change)
    {
        bench.Tamper = (request, reply) => (request, reply) is (MasterRequest.ReadInput, MasterReply.Data data)
            ? new MasterReply.Data(change(data.Bytes))
            : reply;
        return bench;
    }

    /// <summary>Acts once, as the master takes the first output image that starts with these bytes.</summary>
    public static void OnOutput(this HeadBench bench, string start, Action act) => bench.Tamper = (request, reply) =>
    {
        if (request is MasterRequest.WriteOutput write && write.Image.StartsWith(Convert.FromHexString(start)))
        {
            bench.Tamper = (_, untouched) => untouched;
            act();
        }

        return reply;
    };

    public static bool ShowsJob(this byte[] input) => (input[0] & 0x02) != 0;

    public static bool IsBlank(this HeadBench bench, TagId tag) =>
        bench.Memory.Read(tag, 0, 1024).All(value => value == 0);

    /// <summary>The reports that a history would show.</summary>
    public static string[] Samples(this HeadBench bench)
    {
        var certain = bench.Reports.FindAll(report => report != "unsure");
        return [.. certain.Where((report, i) => i == 0 || report != certain[i - 1])];
    }

    public static string Ones(int count) => string.Concat(Enumerable.Repeat("11", count));
}
