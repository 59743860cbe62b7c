using FleetManager.Domain.IoLink;
using FleetManager.Protocols;
using FleetManager.Protocols.SygoleHf.Frames;

namespace FleetManager.Tests.Fuzz;

/// <summary>What can become of a message between a driver and its device.</summary>
internal static class Damage
{
    /// <param name="earlier">Frames that have passed, which may come again out of turn.</param>
    public static byte[] Frame(this Mutator mutator, byte[] frame, IReadOnlyList<byte[]> earlier) =>
        mutator.Next(8) switch
        {
            0 => [],
            1 => mutator.Pick(earlier),
            2 => mutator.Bytes(earlier),
            _ when SygoleFrame.Parse(frame, out var sound, out _) == ParseOutcome.Valid =>
                mutator.BehindChecksum(sound!),
            3 or 4 => mutator.Bytes(frame),
            _ => mutator.InPlace(frame),
        };

    public static MasterReply Reply(this Mutator mutator, MasterReply reply, IReadOnlyList<byte[]> earlier) =>
        (mutator.Next(20), reply) switch
        {
            (0, _) => new MasterReply.NoDevice("Gone."),
            (1, _) => new MasterReply.Invalid("Invalid."),
            (2, _) => new MasterReply.Refused("8011", "Refused."),
            (_, MasterReply.Data data) => new MasterReply.Data(mutator.Frame(data.Bytes, earlier)),
            ( < 10, MasterReply.Identity head) =>
                new MasterReply.Identity(mutator.Pick(null, -1, head.VendorId), null, mutator.Text(head.Name ?? "")),
            _ => reply,
        };

    public static MasterRequest Request(this Mutator mutator, MasterRequest request) => request switch
    {
        MasterRequest.WriteOutput write => new MasterRequest.WriteOutput(mutator.InPlace(write.Image)),
        MasterRequest.WriteParameter write => write with { Value = mutator.Bytes(write.Value) },
        MasterRequest.ReadParameter read => read with { Subindex = mutator.Next(byte.MaxValue + 1) },
        _ => request,
    };

    /// <summary>A checksum would keep nearly all damage from the code behind it, so it is made to fit.</summary>
    private static byte[] BehindChecksum(this Mutator mutator, SygoleFrame frame) =>
        (frame with { Data = [.. mutator.Bytes(frame.Data.ToArray()).Take(200)] }).ToBytes();
}
