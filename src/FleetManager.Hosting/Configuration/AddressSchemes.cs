using System.Globalization;
using System.Text.RegularExpressions;
using FleetManager.Hosting.Configuration.Entries;
using FleetManager.Links;
using FleetManager.Protocols;

namespace FleetManager.Hosting.Configuration;

/// <summary>Reads a reader's <c>Address</c>. A new scheme is one line in the table, and its parser.</summary>
internal static class AddressSchemes
{
    private const int MinBaud = 300;
    private const int MaxBaud = 4_000_000;

    private static readonly Dictionary<string, Scheme> Table = new()
    {
        ["tcp"] = new(kind => $"tcp://192.168.0.10:{kind.DefaultPort}", (rest, kind, _) => ParseTcp(rest, kind)),
        ["serial"] = new(
            _ => $"serial:/dev/ttyUSB0?baud={SerialAddress.DefaultBaud} or serial:COM3",
            (rest, _, folder) => ParseSerial(rest, folder)),
    };

    public static string Examples(ReaderModel model) =>
        string.Join(" or ", model.Addresses.Select(kind => Table[kind.Scheme].Example(kind)));

    public static LinkAddress? Read(Entry entry, ReaderModel model, string folder)
    {
        if (entry.AsText(Examples(model)) is not { } text)
        {
            return null;
        }

        var (address, problem) = Parse(text, model, folder);
        if (address is null)
        {
            // What stands before an '@' may be a password.
            var shown = text.Contains('@') ? "the address" : Wording.Quote(text);
            entry.Refuse($"{shown} is not valid: {problem}", $"Write an address such as {Examples(model)}.");
        }

        return address;
    }

    private static Parsed Parse(string text, ReaderModel model, string folder)
    {
        var parts = text.Split(':', 2);
        var kind = model.Addresses.FirstOrDefault(kind => kind.Scheme == Spelling.Fold(parts[0]));
        var schemes = string.Join(" and ", model.Addresses.Select(kind => kind.Scheme));
        return kind is not null && parts is [_, var rest]
            ? Table[kind.Scheme].Parse(rest, kind, folder)
            : new(null, $"{model.Name} takes only {schemes} addresses");
    }

    private static Parsed ParseTcp(string rest, AddressKind kind)
    {
        if (rest is not ['/', '/', .. var authority])
        {
            return new(null, "'//' is missing after 'tcp:'");
        }

        var (host, port, problem) = HostAndPort.Parse(authority);
        return problem is null && (port ?? kind.DefaultPort) is > 0 and var number
            ? new(new TcpAddress(host, number))
            : new(null, problem ?? $"it needs a port from 1 to {ushort.MaxValue}");
    }

    private static Parsed ParseSerial(string rest, string folder)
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
    private sealed record Scheme(Func<AddressKind, string> Example, Func<string, AddressKind, string, Parsed> Parse);

    private readonly record struct Parsed(LinkAddress? Address, string? Problem = null);
}
