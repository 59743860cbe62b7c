using FleetManager.Simulator.Devices;

namespace FleetManager.Simulator;

/// <summary>One reader's hardware, with faults on demand. Safe to use from any thread.</summary>
public sealed class SimulatedDevice
{
    private readonly bool[] _inputs;
    private readonly bool[] _outputs;
    private volatile bool _on = true;
    private volatile bool _garbage;

    internal SimulatedDevice(SimulatedReader reader, DeviceModel model, SimulatedLink link)
    {
        (Name, Unit, Model, Link) = (reader.Name, reader.Unit ?? 0, model, link);
        Heads = [.. Enumerable.Range(1, model.Heads).Select(number => new SimulatedHead(this, number))];
        _inputs = new bool[model.Pins];
        _outputs = new bool[model.Pins];
    }

    public string Name { get; }

    public bool IsOn => _on;

    /// <summary>While set, everything that the device sends is replaced by random bytes.</summary>
    public bool Garbage
    {
        get => _garbage;
        set => _garbage = value;
    }

    /// <summary>What the cable does to the bytes. It is the same for every device on one bus.</summary>
    public WireFaults WireFaults
    {
        get => Link.Faults;
        set => Link.Faults = value;
    }

    internal int Unit { get; }

    internal DeviceModel Model { get; }

    internal SimulatedLink Link { get; }

    internal IReadOnlyList<SimulatedHead> Heads { get; }

    /// <summary>The device falls silent. Its connection stays open, and new ones get no answer.</summary>
    public void PowerOff()
    {
        lock (Link.Gate)
        {
            _on = false;
            SwitchOutputsOff();
        }
    }

    /// <summary>
    /// The device starts anew, with only its stored settings. Its old TCP connection is closed, unless a neighbour on
    /// the bus kept it alive.
    /// </summary>
    public void PowerOn()
    {
        lock (Link.Gate)
        {
            if (!_on)
            {
                Link.Restart(this);
                _on = true;
            }
        }
    }

    /// <summary>Closes the host's connection, for the whole bus if the device is on one.</summary>
    public void CutConnection() => Link.Cut();

    /// <summary>Drives a digital input, counted from 1.</summary>
    public void SetInput(int number, bool on)
    {
        lock (Link.Gate)
        {
            if (_inputs[number - 1] != on)
            {
                _inputs[number - 1] = on;
                Link.Firmware.InputChanged(this);
            }
        }
    }

    /// <summary>Whether the host has switched a digital output on, counted from 1.</summary>
    public bool Output(int number)
    {
        lock (Link.Gate)
        {
            return _outputs[number - 1];
        }
    }

    internal bool Input(int number) => _inputs[number - 1];

    internal void SetOutput(int number, bool on) => _outputs[number - 1] = on;

    internal void SwitchOutputsOff() => Array.Clear(_outputs);

    /// <param name="about">The head whose present state the frame tells, if it does.</param>
    internal void Send(byte[] frame, SimulatedHead? about = null)
    {
        if (!_on)
        {
            return;
        }

        var garbled = _garbage;
        if (Link.Send(garbled ? Link.RandomBytes(frame.Length) : frame) is { } host && !garbled)
        {
            about?.WasToldTo(host);
        }
    }
}
