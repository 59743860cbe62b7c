using FleetManager.Domain;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.IutF191;
using FleetManager.Protocols.IutF191Expert.Frames;

namespace FleetManager.Protocols.IutF191Expert;

/// <summary>Tells which tag a reply names, and gives the head up if it is one that tracking cannot rest on.</summary>
internal sealed class ReplyCheck(Handshake link)
{
    /// <returns>The tag that a command has reached; null if the reply is about something else.</returns>
    public static Sighting? Reached(Reply reply) => reply.Status switch
    {
        IutStatus.Success => Sighting.Parse(reply.Data),
        IutStatus.DuplicateEpc => Sighting.Parse(reply.Data) is { } twin ? twin with { IsTwin = true } : null,
        IutStatus.TagLeft or IutStatus.Information or IutStatus.End => null,
        var error => throw error.ToFailure(),
    };

    /// <param name="isWatching">Whether the head has been told to keep reading EPCs.</param>
    public void RequireSound(Reply? reply, bool isWatching)
    {
        switch (reply)
        {
            case { Status: IutStatus.ParameterError } when isWatching && reply.Answers(Opcode.KeepReadingEpc):
                throw link.Lose(GapReason.DeviceFault, "The head refuses to read EPCs.", reply.Status.ToDiagnostic());
            case { Code: Opcode.KeepReadingEpc, Status: IutStatus.End } when isWatching:
                throw link.Lose(null, "The head has stopped reading EPCs unasked.");
            case { Code: Opcode.KeepReadingEpc, Status: var status } when !Enum.IsDefined(status):
                throw link.Lose(null, $"The head sent the unknown status {status.Code()}.", status.ToDiagnostic());
        }
    }

    /// <param name="reply">To a command that touches tags, with no filter on.</param>
    /// <returns>Null if it need not name a tag, and names none.</returns>
    public Sighting? RequireSighting(Reply reply)
    {
        var sighting = Sighting.Parse(reply.Data);
        if (sighting is null
            && (reply.Status == IutStatus.Success || reply is { Status: IutStatus.TagLeft, NamesNoTag: false }))
        {
            throw link.Lose(
                GapReason.DeviceFault,
                "The head's reply names no EPC. Set its IO-Link parameter for the data format from short to long.");
        }

        if (sighting is { Tag: null } && reply.Status != IutStatus.Information)
        {
            throw link.Lose(
                null, $"The head names a tag with an EPC of under {TagId.MinBytes} bytes. Take it out of the field.");
        }

        return sighting;
    }
}
