using FleetManager.Domain.Commands;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.Commands;
using static FleetManager.Protocols.SgHf40.Frames.HeadError;

namespace FleetManager.Protocols.SgHf40.Frames;

/// <summary>The code in byte 1 of an image with AF (3.2.7).</summary>
internal enum HeadError : byte
{
    None = 0x00,
    NoTag = 0x01,
    ReadFailed = 0x02,
    LeftDuringRead = 0x03,
    WriteFailed = 0x04,

    /// <summary>The manual repeats the text of 03 here, in the place of a write's.</summary>
    LeftDuringWrite = 0x05,
    ZeroLength = 0x07,
    HeadFault = 0x09,

    /// <summary>The manual's hex table has "10" between 09 and 0D, so it may be meant as ten.</summary>
    SeveralTagsInDecimal = 0x0A,
    RadioError = 0x0D,
    ControlBytesDiffer = 0x0F,
    SeveralTags = 0x10,
    NoSuchAddress = 0x20,
    UnknownFunction = 0x31,
    UnknownTagType = 0x40,
}

internal static class HeadErrorTexts
{
    public static Diagnostic Explain(this HeadError error) => new($"{(byte)error:X2}", error switch
    {
        None => "The head flagged an error and gave no code. Try again, then reset the head.",
        NoTag => "No tag is in the field. Put one before the head, so that its TAG light is on.",
        ReadFailed => "The tag could not be read. Move it closer, and check that its memory is that large.",
        LeftDuringRead => "The tag left during the read. Slow it down, or move it closer.",
        WriteFailed => "The tag could not be written. Move it closer, and check that its memory is that large.",
        LeftDuringWrite => "The tag left during the write and may be partly written. Hold it still and write again.",
        ZeroLength => "The job has a length of 0. Ask for one byte or more.",
        HeadFault => "The head has a fault. Check its cable, then reset or replace it.",
        RadioError => "The head lost contact with the tag. Move the tag closer, and look for metal or interference.",
        ControlBytesDiffer => "The head got half an output image. Set the master's port to 32 bytes in and out.",
        SeveralTags or SeveralTagsInDecimal => "Several tags are in the field. Leave only one there.",
        NoSuchAddress => "The range lies past the end of the tag's memory. Check the offset and the type of tag.",
        UnknownFunction => "The head does not know the job's function. Check that no other host writes to its port.",
        UnknownTagType => "The head does not support this type of tag. Use an ICODE SLIX, or another listed type.",
        _ => "An unlisted error. Reset the head, or ask Sange about this code.",
    });

    /// <summary>Whether the head has said that the tag is gone, rather than that it could not reach it.</summary>
    public static bool MeansTagGone(this HeadError error) => error is NoTag or LeftDuringRead or LeftDuringWrite;

    public static JobException ToException(this HeadError error)
    {
        var (code, text) = error.Explain();
        var failure = error switch
        {
            NoTag => FailureCode.NoTag,
            SeveralTags or SeveralTagsInDecimal => FailureCode.SeveralTags,
            _ => FailureCode.DeviceError,
        };
        return new JobException(failure, text, code);
    }
}
