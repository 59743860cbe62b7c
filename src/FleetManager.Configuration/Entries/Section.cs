using FleetManager.Configuration.Schema;
using FleetManager.Domain;
using FleetManager.Protocols.Settings;

namespace FleetManager.Configuration.Entries;

/// <summary>An object with a fixed set of keys. Opening it reports those that are unknown or given twice.</summary>
internal sealed class Section
{
    private readonly Dictionary<string, Entry> _members;
    private readonly HashSet<string> _misspelt = [];

    private Section(Entry entry, IEnumerable<Entry> members)
    {
        Entry = entry;
        _members = members.ToDictionary(member => Spelling.Fold(member.Name));
    }

    public Entry Entry { get; }

    /// <summary>The entry under a key. As in all .NET configuration, null stands for leaving the key out.</summary>
    public Entry? this[string key] =>
        _members.GetValueOrDefault(Spelling.Fold(key)) is { Kind: not EntryKind.Null } entry ? entry : null;

    /// <summary>Where the shape is open to other keys, only a near miss of an absent key is a fault.</summary>
    /// <param name="example">An object that would do.</param>
    /// <param name="adviseOn">What to say of an unknown key, if there is better advice than the nearest key.</param>
    public static Section? Open(Entry entry, SectionShape shape, string example, Func<string, string?>? adviseOn = null)
    {
        if (entry.AsObject(example) is not { } members)
        {
            return null;
        }

        var (section, keys) = (new Section(entry, members), shape.Keys);
        foreach (var member in members.ExceptBy(keys.Select(Spelling.Fold), member => Spelling.Fold(member.Name)))
        {
            var alike = keys.Where(key => !Spelling.AreOpposite(member.Name, key)).ToList();
            var meant = alike.Where(key => section[key] is null && Spelling.IsNear(member.Name, key)).ToList();
            section._misspelt.UnionWith(meant);
            if (meant.Count > 0 || !shape.IsOpen)
            {
                member.Refuse(
                    $"unknown key {Wording.Quote(member.Name)}",
                    () => adviseOn?.Invoke(member.Name) ?? Wording.Suggest(member.Name, alike, "key"));
            }
        }

        return section;
    }

    /// <summary>Whether the key is absent because it is misspelt, which has been reported.</summary>
    public bool IsMisspelt(string key) => _misspelt.Contains(key);

    /// <summary>Whether no fault has been found so far in the key's spelling or its value. It may be absent.</summary>
    public bool IsSound(string key) => this[key] is not { HasFault: true } && !IsMisspelt(key);

    public Entry? Require(string key, string remedy)
    {
        if (this[key] is null && !IsMisspelt(key))
        {
            Entry.RefuseForLackOf(key, remedy);
        }

        return this[key];
    }

    /// <summary>The values of those settings that are given and right.</summary>
    public SettingValues Read(params IEnumerable<Setting> settings) =>
        settings.Aggregate(
            default(SettingValues),
            (values, setting) => this[setting.Key]?.As(setting) is { } text ? values.With(setting, text) : values);

    /// <summary>A setting's value, or its default.</summary>
    public bool Flag(FlagSetting setting) => Read(setting)[setting];

    /// <returns>Null if it is left out, or at fault.</returns>
    public int? NumberOrNull(NumberSetting setting) =>
        Read(setting) is var given && given.Has(setting) ? given[setting] : null;
}
