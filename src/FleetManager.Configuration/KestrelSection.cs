using System.Text.RegularExpressions;
using FleetManager.Configuration.Entries;

namespace FleetManager.Configuration;

/// <summary>
/// The endpoints and certificates under <c>Kestrel</c>. They are found by their whole paths, as Kestrel finds them,
/// since a key in the file may hold several parts of one.
/// </summary>
internal sealed class KestrelSection
{
    private const string Name = "Kestrel:";
    private const string DefaultCertificate = "Kestrel:Certificates:Default:";

    private readonly Dictionary<string, Entry> _values = new(StringComparer.OrdinalIgnoreCase);

    public KestrelSection(Entry root)
    {
        // A variable goes before the file, however the file spells the path.
        var values = root.Descendants().Where(entry => entry.Kind == EntryKind.Text && IsBelow(entry.Key, Name));
        foreach (var entry in values.OrderBy(entry => entry.Origin.Variable is not null))
        {
            _values[entry.Key] = entry;
        }
    }

    /// <summary>The <c>Url</c> of each endpoint.</summary>
    public IReadOnlyList<Entry> Endpoints => Matching("^Kestrel:Endpoints:[^:]*:Url$");

    public bool HasCertificateFor(Entry url) =>
        Matching(":(Path|Subject)$").Any(source => IsBelow(source.Key, DefaultCertificate)
            || (IsBelow(url.Key, Name) && IsBelow(source.Key, SectionOf(url))));

    /// <summary>Opens each certificate's file, since Kestrel would fail on it later and say less.</summary>
    public void CheckCertificates(string folder)
    {
        const string Advice = "Name a PFX file and its Password, or a PEM file and its KeyPath. "
            + "Relative paths start at the configuration's folder.";
        foreach (var path in Matching(":(Certificate|Certificates:Default):Path$"))
        {
            Entry? Beside(string key) => _values.GetValueOrDefault(SectionOf(path) + key);
            string? FileOf(Entry? entry) => entry is null ? null : Path.Combine(folder, entry.Text);

            var keyPath = Beside("KeyPath");
            if (Array.Find([path, keyPath], entry => entry is not null && !File.Exists(FileOf(entry))) is { } missing)
            {
                missing.Refuse($"the certificate's file '{FileOf(missing)}' does not exist", Advice);
            }
            else if (FindProblem(FileOf(path)!, FileOf(keyPath), Beside("Password")?.Text) is { } problem)
            {
                path.Refuse(problem, Advice);
            }
        }
    }

    private static string? FindProblem(string file, string? keyFile, string? password)
    {
        try
        {
            CertificateFiles.LoadOwn(file, keyFile, password).Own.Dispose();
            return null;
        }
        catch (Exception e) when (OutputTls.IsBadFile(e))
        {
            return $"the certificate cannot be opened: {e.Message.TrimEnd('.')}";
        }
    }

    private static string SectionOf(Entry entry) => entry.Key[..(entry.Key.LastIndexOf(':') + 1)];

    private static bool IsBelow(string key, string section) =>
        key.StartsWith(section, StringComparison.OrdinalIgnoreCase);

    private List<Entry> Matching(string pattern) =>
    [
        .. _values.Values.Where(
            entry => Regex.IsMatch(entry.Key, pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)),
    ];
}
