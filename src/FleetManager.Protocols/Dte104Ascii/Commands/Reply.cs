using FleetManager.Protocols.Dte104Ascii.Frames;

namespace FleetManager.Protocols.Dte104Ascii.Commands;

/// <summary>A copy of a frame, for a command that reads it after the received bytes are gone.</summary>
internal sealed class Reply
{
    private readonly AsciiCommand _command;
    private readonly int[] _fields = new int[AsciiLayout.MaxFields];

    public Reply(in AsciiFrame frame)
    {
        _command = frame.Command;
        Payload = frame.Payload.ToArray();
        for (var i = 0; i < _fields.Length; i++)
        {
            _fields[i] = frame[i];
        }
    }

    public byte[] Payload { get; }

    public AsciiFrame Frame => new(_command, _fields, Payload);
}
