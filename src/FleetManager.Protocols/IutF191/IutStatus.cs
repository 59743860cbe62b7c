using FleetManager.Domain.Commands;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.Commands;

namespace FleetManager.Protocols.IutF191;

/// <summary>The head's status values (8.7). Easy mode shows the same ones as its error codes.</summary>
internal enum IutStatus : byte
{
    Success = 0x00,
    ParameterError = 0x04,
    TagLeft = 0x05,
    DuplicateEpc = 0x0A,
    Information = 0x0B,
    Overflow = 0x0E,
    End = 0x0F,
}

internal static class IutStatusTexts
{
    public static string Code(this IutStatus status) => $"{(byte)status:X2}";

    public static string Text(this IutStatus status) => status switch
    {
        IutStatus.Success => "Done.",
        IutStatus.ParameterError =>
            "A value is out of range, or the tag has no such memory. Check the offset and length against the tag.",
        IutStatus.TagLeft => "The tag has left the field, or none is there. Bring it closer, or raise the power.",
        IutStatus.DuplicateEpc => "Several tags in the field have the same EPC. Give each one an EPC of its own.",
        IutStatus.Information => "More about a tag, such as the strength of its signal.",
        IutStatus.Overflow =>
            "The head's queue overflowed, and telegrams were lost. Lower PollMs, or take load off the master.",
        IutStatus.End => "The command has ended.",
        _ => "The head sent a status that its manual does not list. Check its firmware version.",
    };

    public static Diagnostic ToDiagnostic(this IutStatus status) => new(status.Code(), status.Text());

    public static JobException ToFailure(this IutStatus status) =>
        new(FailureCode.DeviceError, status.Text(), status.Code());
}
