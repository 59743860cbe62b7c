using System.Buffers;
using FleetManager.Simulator.Devices;
using FleetManager.Simulator.IoLink;

namespace FleetManager.Simulator;

/// <summary>
/// One reader's hardware, with faults on demand. The power and the connection of an IO-Link head are those of its
/// master, and so of all the heads on it. Safe to use from any thread.
/// </summary>
public sealed class SimulatedDevice
{
    private readonly bool[] _inputs;
    private readonly bool[] _outputs;
    private volatile bool _on = true;
    private volatile bool _garbage;
    private ArrayBufferWriter<byte>? _recording;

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

    /// <summary>
    /// Changes each frame that it sends, to stand for a firmware that differs. Not for a master's heads.
    /// </summary>
    public Func<byte[], byte[]>? Rewrite { get; set; }

    /// <summary>What the cable does to the bytes. It is the same for every device on one bus.</summary>
    public WireFaults WireFaults
    {
        get => Link.Cable.Faults;
        set => Link.Cable.Faults = value;
    }

    /// <summary>How long its address takes over each request, while the next ones wait.</summary>
    public TimeSpan ReplyTime
    {
        get => Link.Habits.ReplyTime;
        set => Link.Habits.ReplyTime = value;
    }

    /// <summary>After that many requests its address closes a connection, unannounced. With 0, it never does.</summary>
    public int RequestsPerConnection
    {
        get => Link.Habits.RequestsPerConnection;
        set => Link.Habits.RequestsPerConnection = value;
    }

    /// <summary>The most requests that have waited at its address together.</summary>
    public int LongestQueue => Link.LongestQueue;

    /// <summary>The latest frame from its address, if there has been one.</summary>
    public byte[]? LastSent => Link.LastSent;

    /// <summary>How many connections its address has served.</summary>
    public int Connections => Link.Connections;

    /// <summary>How many connections to its address are open now, served or waiting.</summary>
    public int OpenConnections => Link.OpenConnections;

    /// <summary>How many connections it has turned away, because it had one.</summary>
    public int Refusals => Link.Refusals;

    /// <exception cref="InvalidOperationException">The device is not an IO-Link head.</exception>
    public SimulatedMaster Master => (Link.Firmware as MasterFirmware)?.Master
        ?? throw new InvalidOperationException($"{Name} is a {Model.Name}, which has no IO-Link master.");

    internal int Unit { get; }

    internal DeviceModel Model { get; }

    internal SimulatedLink Link { get; }

    internal IReadOnlyList<SimulatedHead> Heads { get; }

    private IReadOnlyList<SimulatedDevice> OnSameSupply => Link.Firmware is MasterFirmware ? Link.Devices : [this];

    /// <summary>The device falls silent. Its connection stays open, and new ones get no answer.</summary>
    public void PowerOff()
    {
        lock (Link.Gate)
        {
            foreach (var device in OnSameSupply)
            {
                device._on = false;
                device.SwitchOutputsOff();
            }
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
            foreach (var device in OnSameSupply.Where(device => !device._on))
            {
                Link.Restart(device);
                device._on = true;
            }
        }
    }

    /// <summary>Breaks the host's connection, for the whole bus if the device is on one.</summary>
    public void CutConnection() => Link.Cut();

    /// <summary>
    /// The connection dies unknown to the device, which holds on to it and turns every new one away. That lasts until
    /// <see cref="CutConnection"/>, which stands for its own time-out, or until it restarts.
    /// </summary>
    public void HoldDeadConnection() => Link.HoldDeadConnection();

    /// <summary>Nothing passes to or from its address, while the devices there keep their power and state.</summary>
    public void PullCable() => Link.Cable.IsPulled = true;

    public void PlugCable() => Link.PlugCable();

    /// <summary>
    /// Leaves bytes in a serial server's buffer. The next connection gets them first, and so does a serial port when
    /// its cable is plugged in.
    /// </summary>
    public void Buffer(byte[] stale) => Link.Habits.Buffer(stale);

    /// <summary>Drives a digital input, counted from 1.</summary>
    public void SetInput(int number, bool on)
    {
        lock (Link.Gate)
        {
            if (_inputs[Pin(number)] != on)
            {
                _inputs[Pin(number)] = on;
                Link.Firmware.InputChanged(this);
            }
        }
    }

    /// <summary>Whether the host has switched a digital output on, counted from 1.</summary>
    public bool Output(int number)
    {
        lock (Link.Gate)
        {
            return _outputs[Pin(number)];
        }
    }

    internal bool Input(int number) => _inputs[number - 1];

    internal void SetOutput(int number, bool on) => _outputs[number - 1] = on;

    internal void SwitchOutputsOff() => Array.Clear(_outputs);

    /// <summary>Makes some changes, and keeps back the frames that tell of them.</summary>
    internal byte[] Record(Action changes)
    {
        lock (Link.Gate)
        {
            var recording = _recording = new ArrayBufferWriter<byte>();
            changes();
            _recording = null;
            return recording.WrittenSpan.ToArray();
        }
    }

    /// <summary>Sends what <see cref="Record"/> has kept back.</summary>
    internal void Play(byte[] recording)
    {
        lock (Link.Gate)
        {
            Send(recording);
        }
    }

    /// <param name="about">The head whose present state the frame tells, if it does.</param>
    internal void Send(byte[] frame, SimulatedHead? about = null)
    {
        _recording?.Write(frame);
        if (!_on || _recording is not null)
        {
            return;
        }

        var garbled = _garbage;
        frame = Rewrite?.Invoke(frame) ?? frame;
        if (Link.Send(garbled ? Link.Cable.RandomBytes(frame.Length) : frame) is { } host && !garbled)
        {
            about?.WasToldTo(host);
        }
    }

    private int Pin(int number) => number >= 1 && number <= Model.Pins
        ? number - 1
        : throw new ArgumentException(
            $"{Name} has no input or output {number}: a {Model.Name} has {Model.Pins}.", nameof(number));
}
