using FleetManager.Protocols.Dte104Ascii;
using FleetManager.Protocols.Dte104Binary;
using FleetManager.Protocols.IutF191Easy;
using FleetManager.Protocols.IutF191Expert;
using FleetManager.Protocols.SgHf40;
using FleetManager.Protocols.SygoleHf;

namespace FleetManager.Protocols;

/// <summary>The table of models. A new model is one more line here.</summary>
public static class ReaderModels
{
    public static IReadOnlyList<ReaderModel> All { get; } =
    [
        Dte104AsciiModel.Definition,
        Dte104BinaryModel.Definition,
        SygoleModel.Definition,
        SgHf40Model.Definition,
        ExpertModel.Definition,
        EasyModel.Definition,
    ];

    public static ReaderModel? Find(string name) =>
        All.FirstOrDefault(model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
