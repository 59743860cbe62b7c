namespace FleetManager.Simulator.SygoleHf;

/// <summary>One Sygole reader: its settings, inputs and outputs (manual, chapter 4).</summary>
internal sealed class SygoleReader(SimulatedDevice device, TagMemory memory)
{
    private const int WorkModeField = 0;
    private const int ReaderIdField = 1;
    private const byte CommandMode = 0;
    private const byte AutoReadMode = 1;
    private const byte AutoReadUid = 0;
    private const byte AutoReadBlocks = 1;
    private const byte AutoReadBytes = 3;
    private const int ExtendedBytes = 9;

    private static readonly byte[] FactoryNetwork = [192, 168, 1, 10, 255, 255, 255, 0, 192, 168, 1, 1];

    private readonly SygoleRadio _radio = new(device.Heads[0], memory);
    private byte[] _user = FactoryUser((byte)device.Unit);
    private byte[] _network = FactoryNetwork;
    private byte[] _extended = new byte[ExtendedBytes];

    private byte Id => _user[ReaderIdField];

    public void Hear(SygoleRequest request)
    {
        if (device.IsOn && (request.ReaderId ?? Id) == Id)
        {
            var about = request.Command == SygoleCommand.ReadUid ? device.Heads[0] : null;
            device.Send(request.Reply(Execute(request.Command, request.Parameters)), about);
        }
    }

    /// <summary>User and network settings survive a restart; extended settings do not (4.1 to 4.3).</summary>
    public void Restart()
    {
        _extended = new byte[ExtendedBytes];
        device.SwitchOutputsOff();
    }

    /// <summary>Reports a tag that arrives, as if it had been asked what the extended settings name.</summary>
    public void AutoRead()
    {
        var uid = _radio.Execute(SygoleCommand.ReadUid, []);
        if (_user[WorkModeField] != AutoReadMode || uid.Status != SygoleStatus.Done)
        {
            return;
        }

        if (_extended is not [var kind and not AutoReadUid, .., var withUid, var high, var low, var count])
        {
            Announce(SygoleCommand.ReadUid, uid);
            return;
        }

        var command = kind == AutoReadBlocks ? SygoleCommand.ReadBlocks : SygoleCommand.ReadBytes;
        var read = _radio.Execute(command, kind == AutoReadBlocks ? [low, count] : [high, low, count]);
        if (withUid != 0)
        {
            Announce(SygoleCommand.ReadUid, uid);
        }

        Announce(command, read);
    }

    public void AnnounceInputs() => Announce(SygoleCommand.InputTriggered, Inputs());

    /// <summary>Command mode, the id, full power, link check only, RS-232, and two reserved bytes (4.1).</summary>
    private static byte[] FactoryUser(byte id) => [CommandMode, id, 1, 1, 0, 1, 0];

    private void Announce(SygoleCommand command, SygoleAnswer answer) =>
        device.Send(new SygoleRequest(command, Id, PadTo: null, []).Reply(answer));

    private SygoleAnswer Execute(SygoleCommand command, byte[] parameters) => (command, parameters) switch
    {
        (SygoleCommand.GetUserSettings, []) => SygoleAnswer.Done(_user),
        (SygoleCommand.GetNetworkSettings, []) => SygoleAnswer.Done(_network),
        (SygoleCommand.GetExtendedSettings, []) => SygoleAnswer.Done(_extended),
        (SygoleCommand.GetVersion, []) => SygoleAnswer.Done([.. "FleetManager simulator"u8]),
        (SygoleCommand.GetInputs, []) => Inputs(),
        _ => TryChange(command, parameters) ? SygoleStatus.Done : _radio.Execute(command, parameters),
    };

    private bool TryChange(SygoleCommand command, byte[] parameters)
    {
        switch (command, parameters)
        {
            case (SygoleCommand.SetUserSettings, [CommandMode or AutoReadMode, ..])
                when parameters.Length == _user.Length:
                _user = parameters;
                return true;
            case (SygoleCommand.SetNetworkSettings, _) when parameters.Length == _network.Length:
                _network = parameters;
                return true;
            case (SygoleCommand.SetExtendedSettings, [AutoReadUid or AutoReadBlocks or AutoReadBytes, ..])
                when parameters.Length == ExtendedBytes:
                _extended = parameters;
                return true;
            case (SygoleCommand.SetOutput, [var number and > 0, var state and <= 1]) when number <= device.Model.Pins:
                device.SetOutput(number, state == 1);
                return true;
            case (SygoleCommand.ClearSettings, []):
                (_user, _network, _extended) = (FactoryUser(id: 0), FactoryNetwork, new byte[ExtendedBytes]);
                return true;
            case (SygoleCommand.Reset, []):
                Restart();
                return true;
            case (SygoleCommand.SaveSettings, []) or (SygoleCommand.SetBaudRate, [_, ..]):
                // Settings are stored as they are set, and a stream has no baud rate.
                return true;
            default:
                return false;
        }
    }

    private SygoleAnswer Inputs()
    {
        var bits = Enumerable.Range(1, device.Model.Pins).Where(device.Input).Sum(number => 1 << (number - 1));
        return SygoleAnswer.Done([(byte)device.Model.Pins, (byte)bits]);
    }
}
