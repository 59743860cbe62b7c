using FleetManager.Domain.Tracking;
using static FleetManager.Protocols.SygoleHf.Frames.SygoleStatus;

namespace FleetManager.Protocols.SygoleHf.Frames;

/// <summary>How a command ended (chapter 5).</summary>
internal enum SygoleStatus : byte
{
    Done = 0x00,
    Failed = 0x80,
    BadParameter = 0x82,
    UnknownError = 0x83,
    NoTag = 0x90,
    RadioError = 0x91,
    NoSuchAddress = 0x92,
    BlockLocked = 0x93,
    WriteFailed = 0x94,
    LeftDuringRead = 0x95,
    LeftDuringWrite = 0x96,
    RadioErrorDuringWrite = 0x97,
    CheckFailed = 0x98,
    UnknownTagType = 0x99,
    RadioModuleFault = 0xA1,
    BadRequest = 0xB0,
}

internal static class SygoleStatusTexts
{
    public static Diagnostic Explain(this SygoleStatus status) => new($"{(byte)status:X2}", status switch
    {
        Done => "The command succeeded.",
        Failed => "No tag answered, or it could not be read. Move it closer to the reader.",
        BadParameter => "A parameter is wrong. Check the offset and length.",
        UnknownError => "The reader had an error and gave no cause. Restart it if this recurs.",
        NoTag => "No tag is in the field. Put one before the reader.",
        RadioError => "The tag's answer was garbled. Look for interference, a second tag, or one at the field's edge.",
        NoSuchAddress => "The tag has no such address. Check the size of its memory.",
        BlockLocked => "The block is locked for good. Write elsewhere, or use another tag.",
        WriteFailed => "The tag could not store the block and may be worn out. Replace it.",
        LeftDuringRead => "The tag left during the read. Slow it down, or move it closer.",
        LeftDuringWrite => "The tag left during the write and is partly written. Hold it still and write again.",
        RadioErrorDuringWrite => "Interference broke off the write, and the tag is partly written. Write again.",
        CheckFailed => "The data differed when read again. Repeat the command, then try another tag.",
        UnknownTagType => "The reader does not support this type of tag. Use another ISO 15693 type.",
        RadioModuleFault => "The reader's radio module has a fault. Restart the reader, or replace it.",
        BadRequest => "The request is malformed or too long. Read or write less at a time.",
        _ => "An unlisted status. Restart the reader, or ask Sygole about this code.",
    });
}
