using System.Globalization;
using System.Text.RegularExpressions;
using FleetManager.Configuration.Entries;
using FleetManager.Configuration.Schema;
using FleetManager.Domain;
using FleetManager.Links;
using FleetManager.Protocols;

namespace FleetManager.Configuration;

/// <summary>Reads a reader's <c>Address</c>. A new scheme is one line in the table, and its parser.</summary>
public static class AddressSchemes
{
    private const int MinBaud = 300;
    private const int MaxBaud = 4_000_000;

    private static readonly Dictionary<string, Scheme> Table = new()
    {
        ["tcp"] = OnNetwork(kind => $"tcp://192.168.0.10:{kind.DefaultPort}", ParseTcp),
        ["listen"] = OnNetwork(kind => $"listen://0.0.0.0:{kind.DefaultPort}?from=192.168.0.10", ListenScheme.Parse),
        ["iolink-json"] = OnNetwork(_ => "iolink-json://192.168.0.50", MasterSchemes.ParseJson),
        ["iolink-ifm"] = OnNetwork(_ => "iolink-ifm://192.168.0.50", MasterSchemes.ParseIfm),
        ["iolink-ice"] = OnNetwork(_ => "iolink-ice://192.168.0.50", MasterSchemes.ParseIce),
        ["serial"] = new(
            _ => [$"serial:/dev/ttyUSB0?baud={SerialAddress.DefaultBaud}", "serial:COM3"],
            (rest, _, folder) => ParseSerial(rest, folder)),
    };

    internal static string Examples(ReaderModel model) => string.Join(
        " or ",
        ShapeOf(model).Examples.Select(each => each.StartsWith("listen:", StringComparison.Ordinal)
            ? $"the unconfirmed {each}"
            : each));

    /// <summary>Reads an address that stands in no file. Its problem is whole sentences, with a remedy.</summary>
    public static ParsedAddress Parse(string text, ReaderModel model)
    {
        var (address, problem) = Parse(text.Trim(), model, Environment.CurrentDirectory);
        return new(address, problem is null ? null : $"{Complaint(text, model, problem)}. {Remedy(model)}");
    }

    /// <param name="model">Null if it is not known.</param>
    internal static TextShape ShapeOf(ReaderModel? model) => model is null
        ? TextShape.Address(Table.Keys)
        : TextShape.Address(model.Addresses.Select(kind => kind.Scheme)) with
        {
            Examples = model.Addresses.SelectMany(kind => Table[kind.Scheme].Examples(kind)),
        };

    internal static bool IsBehindMaster(ReaderModel model) =>
        model.Addresses.Any(kind => kind.Scheme.StartsWith("iolink", StringComparison.Ordinal));

    internal static LinkAddress? Read(Entry entry, ReaderModel model, string folder)
    {
        if (entry.AsText(Examples(model)) is not { } text)
        {
            return null;
        }

        var (address, problem) = Parse(text, model, folder);
        if (problem is not null)
        {
            entry.Refuse(Complaint(text, model, problem), Remedy(model));
        }

        return address;
    }

    private static string Complaint(string text, ReaderModel model, string problem)
    {
        // A master's address may hold a password anywhere if it is miswritten, and any other before an '@'.
        var isSecret = text.Contains('@') || IsBehindMaster(model);
        return $"{(isSecret ? "the address" : Wording.Quote(text))} is not valid: {problem}";
    }

    private static string Remedy(ReaderModel model) => $"Write an address such as {Examples(model)}.";

    private static Scheme OnNetwork(
        Func<AddressKind, string> example, Func<string, AddressKind, ParsedAddress> parse) =>
        new(kind => [example(kind)], (rest, kind, _) => rest is ['/', '/', .. var authority]
            ? parse(authority, kind)
            : new(null, $"'//' is missing after '{kind.Scheme}:'"));

    private static ParsedAddress Parse(string text, ReaderModel model, string folder)
    {
        var parts = text.Split(':', 2);
        var kind = model.Addresses.FirstOrDefault(kind => kind.Scheme == Spelling.Fold(parts[0]));
        var schemes = string.Join(" or ", model.Addresses.Select(kind => $"'{kind.Scheme}:'"));
        return kind is not null && parts is [_, var rest]
            ? Table[kind.Scheme].Parse(rest, kind, folder)
            : new(null, $"{model.Name} takes only addresses that begin with {schemes}");
    }

    private static ParsedAddress ParseTcp(string authority, AddressKind kind)
    {
        var (host, port, problem) = HostAndPort.Parse(authority);
        return problem is null && (port ?? kind.DefaultPort) is > 0 and var number
            ? new(new TcpAddress(host, number))
            : new(null, problem ?? $"it needs a port from 1 to {ushort.MaxValue}");
    }

    private static ParsedAddress ParseSerial(string rest, string folder)
    {
        var parts = rest.Split('?', 2);
        var port = parts[0] is ['/', '/', .. var afterSlashes] ? afterSlashes : parts[0];
        if (string.IsNullOrWhiteSpace(port) || port.Any(char.IsControl))
        {
            return new(null, "it names no port");
        }

        var windowsPort = Regex.Match(port, @"^(?:\\\\\.\\)?(COM[0-9]+)$", RegexOptions.IgnoreCase);
        var path = windowsPort.Success ? windowsPort.Groups[1].Value.ToUpperInvariant()
            : parts[0].StartsWith('/') ? $"/{port.TrimStart('/')}"
            : Path.GetFullPath(port, folder);
        if (parts is not [_, var option])
        {
            return new(new SerialAddress(path));
        }

        return option.Split('=') is [var name, var value] && Spelling.Fold(name) == "baud"
            && int.TryParse(value, CultureInfo.InvariantCulture, out var baud) && baud is >= MinBaud and <= MaxBaud
                ? new(new SerialAddress(path, baud))
                : new(null, $"its only option is baud, a number from {MinBaud} to {MaxBaud}");
    }

    /// <param name="Parse">Takes what follows the colon, the model's defaults, and the file's folder.</param>
    private sealed record Scheme(
        Func<AddressKind, string[]> Examples, Func<string, AddressKind, string, ParsedAddress> Parse);
}
