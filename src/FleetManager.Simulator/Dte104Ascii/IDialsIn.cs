namespace FleetManager.Simulator.Dte104Ascii;

/// <summary>Firmware that can dial its host instead of waiting for one (manual, 9.4).</summary>
internal interface IDialsIn
{
    /// <summary>
    /// Called under the link's lock, once the link has the host that the device dialled. From then until that host
    /// leaves, each head's present state and every change is sent unasked.
    /// </summary>
    void Dialled();
}
