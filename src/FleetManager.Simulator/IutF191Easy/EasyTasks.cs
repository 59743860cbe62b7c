namespace FleetManager.Simulator.IutF191Easy;

internal enum MemoryBank
{
    User,
    Epc,
    Tid,
}

/// <summary>The stored parameters that say what Easy mode's jobs do (7.1). The defaults are the factory's.</summary>
internal sealed record EasyTasks
{
    public bool ShortFormat { get; init; }

    public bool Autostart { get; init; }

    public MemoryBank ReadBank { get; init; }

    public int ReadAddress { get; init; }

    public int ReadBytes { get; init; } = 8;

    public int WriteAddress { get; init; }

    public int WriteBytes { get; init; } = 8;

    /// <summary>The read task as an ISDU value. The manual gives no layout, so this one is the simulator's.</summary>
    public byte[] ReadTask =>
        [(byte)ReadBank, (byte)ReadBytes, (byte)(ReadAddress >> 8), (byte)ReadAddress, Autostart ? (byte)1 : (byte)0];

    public byte[] WriteTask => [(byte)MemoryBank.User, (byte)WriteBytes, (byte)(WriteAddress >> 8), (byte)WriteAddress];

    /// <returns>Null if the value is no read task.</returns>
    public EasyTasks? WithReadTask(byte[] value) =>
        value is [<= (byte)MemoryBank.Tid and var bank, > 0 and var bytes, var high, var low, <= 1 and var autostart]
            ? this with
            {
                ReadBank = (MemoryBank)bank,
                ReadBytes = bytes,
                ReadAddress = (high << 8) | low,
                Autostart = autostart == 1,
            }
            : null;

    /// <returns>Null if the value is no task that writes user memory.</returns>
    public EasyTasks? WithWriteTask(byte[] value) =>
        value is [(byte)MemoryBank.User, > 0 and <= Telegram.Capacity and var bytes, var high, var low]
            ? this with { WriteBytes = bytes, WriteAddress = (high << 8) | low }
            : null;
}
