namespace FleetManager.Simulator.Devices;

/// <summary>
/// The protocol of the devices at one address, with no sockets and no threads. Every call comes under the link's lock,
/// and answers leave through <see cref="SimulatedDevice.Send"/>.
/// </summary>
internal interface IFirmware
{
    /// <summary>Handles the first request in the bytes.</summary>
    /// <returns>How many bytes it used up; 0 if it needs more.</returns>
    int Receive(ReadOnlySpan<byte> bytes);

    void HostLeft();

    void Restarted(SimulatedDevice device);

    /// <summary>The head's field or plug is about to change: the last moment to act on its old state.</summary>
    void HeadChanging(SimulatedHead head)
    {
    }

    void HeadChanged(SimulatedHead head);

    void InputChanged(SimulatedDevice device);
}
