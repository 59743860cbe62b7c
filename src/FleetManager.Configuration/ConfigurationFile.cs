using FleetManager.Configuration.Entries;
using FleetManager.Configuration.Schema;
using FleetManager.Files;
using Microsoft.Extensions.Configuration;

namespace FleetManager.Configuration;

/// <summary>Reads and checks a configuration. It touches no device and no database, and creates nothing.</summary>
public static class ConfigurationFile
{
    public const string DefaultName = "appsettings.json";

    /// <summary>Several times the size of a file with 10,000 readers.</summary>
    internal const int MaxMegabytes = 16;

    private const int MaxBytes = MaxMegabytes * 1024 * 1024;

    /// <summary>The host may read further sections.</summary>
    internal static SectionShape Shape { get; } = new(
    [
        new(
            "Urls",
            new TextShape("^https?://") { Default = FleetSettings.DefaultUrl },
            "Where the page and the API listen, with ';' between several. Anything beyond loopback needs a key."),
        new("Fleet", FleetSection.Shape, "The line.") { IsRequired = true },
        new("Logging", LoggingSection.Shape, "As in any ASP.NET Core program."),
        new("Kestrel", new SectionShape([]) { IsOpen = true }, "Certificates and endpoints, as in ASP.NET Core."),
    ])
    {
        IsOpen = true,
    };

    /// <param name="environment">The variables that override the file.</param>
    /// <param name="lookup">Finds one device under two names. Null for addresses that will never be dialled.</param>
    public static ConfigurationResult Load(
        string path, IReadOnlyDictionary<string, string> environment, IAddressLookup? lookup = null)
    {
        if (Directory.Exists(path))
        {
            return Refusal("this is a folder", $"Name the file in it, such as {Path.Combine(path, DefaultName)}.");
        }

        string text;
        try
        {
            if (ReadUpToLimit(path) is not { } bytes)
            {
                return Refusal($"the file is larger than {MaxMegabytes} MB", "Check that it is the configuration.");
            }

            text = TextFile.Decode(bytes);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            return Refusal(
                "there is no such file", "Write one with 'fleetmanager init', or name another with --config.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return Refusal($"the file cannot be read: {e.Message.TrimEnd('.')}", "Check its permissions.");
        }
        catch (FileFormatException e)
        {
            return Refusal("the file's encoding is not known", char.ToUpperInvariant(e.Message[0]) + e.Message[1..]);
        }

        return Parse(text, Path.GetDirectoryName(Path.GetFullPath(path))!, environment, lookup);
    }

    /// <param name="folder">What relative paths start from.</param>
    /// <param name="environment">The variables that override the text.</param>
    /// <param name="lookup">As for <see cref="Load"/>.</param>
    public static ConfigurationResult Parse(
        string text, string folder, IReadOnlyDictionary<string, string> environment, IAddressLookup? lookup = null)
    {
        var faults = new FaultList();
        var settings = JsonEntries.Parse(text, faults) is { } root
            ? Read(root, Path.GetFullPath(folder), environment, lookup)
            : null;
        return faults.Count == 0 ? new(settings, []) : new(null, faults.InFileOrder());
    }

    private static FleetSettings? Read(
        Entry root, string folder, IReadOnlyDictionary<string, string> environment, IAddressLookup? lookup)
    {
        EnvironmentOverrides.Apply(root, environment);
        var file = Section.Open(root, Shape, "{ }")!;
        var kestrel = new KestrelSection(root);
        kestrel.CheckCertificates(folder);
        LoggingSection.Check(file["Logging"]);
        var fleet = FleetSection.Read(file, folder, lookup);

        // Keys that are at fault would only give a second, misleading fault.
        var hasKeys = fleet?.Keys.Count > 0 || root.Descendants().Any(KeySection.IsAtFault);
        var urls = ListenUrls.Read(file, kestrel, hasKeys);
        if (fleet is not var (plan, database, keys, outputs, cluster))
        {
            return null;
        }

        var host = HostOf(root, environment);

        // The host is given nothing to listen on but what has been checked.
        host["Urls"] = kestrel.Endpoints.Count > 0 ? null : string.Join(';', urls);
        foreach (var key in ListenUrls.PortKeys)
        {
            host[key] = null;
        }

        return new FleetSettings(plan, database, host, urls, folder)
        {
            SealAfter = fleet.SealAfter,
            Keys = keys,
            Proxies = fleet.Proxies,
            Outputs = outputs,
            Modbus = fleet.Modbus,
            Cluster = cluster,
            Warnings = fleet.Warnings,
        };
    }

    private static ConfigurationManager HostOf(Entry root, IReadOnlyDictionary<string, string> environment)
    {
        var host = new ConfigurationManager();
        host.AddInMemoryCollection();
        foreach (var entry in root.Descendants().Where(entry => entry.Kind == EntryKind.Text && IsForHost(entry.Key)))
        {
            host[entry.Key] = entry.Text;
        }

        foreach (var (name, value) in environment)
        {
            host[ConfigurationPath.Combine(EnvironmentOverrides.PathOf(name))] = value;
        }

        return host;
    }

    private static bool IsForHost(string key) => !key.StartsWith("Fleet:", StringComparison.OrdinalIgnoreCase);

    // The length is found by reading, since a pipe states none.
    private static byte[]? ReadUpToLimit(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        using var bytes = new MemoryStream();
        var piece = new byte[64 * 1024];
        while (bytes.Length <= MaxBytes && file.Read(piece) is > 0 and var count)
        {
            bytes.Write(piece, 0, count);
        }

        return bytes.Length > MaxBytes ? null : bytes.ToArray();
    }

    private static ConfigurationResult Refusal(string problem, string remedy) => new(null, [new("", problem, remedy)]);
}
