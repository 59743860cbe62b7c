using FleetManager.Simulator.Dte104Ascii;
using FleetManager.Simulator.Dte104Binary;
using FleetManager.Simulator.IutF191Easy;
using FleetManager.Simulator.IutF191Expert;
using FleetManager.Simulator.SgHf40;
using FleetManager.Simulator.SygoleHf;

namespace FleetManager.Simulator.Devices;

/// <summary>Every model that can be simulated. A new one is a folder and a line here.</summary>
internal static class DeviceModels
{
    private static readonly DeviceModel[] All =
    [
        Dte104Unit.Model,
        Dte104BinaryUnit.Model,
        SygoleBus.Model,
        SgHf40Head.Model,
        ExpertFirmware.Model,
        EasyFirmware.Model,
    ];

    public static DeviceModel? Find(string name) =>
        Array.Find(All, model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
