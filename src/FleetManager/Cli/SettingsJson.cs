using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using FleetManager.Actors;
using FleetManager.Configuration;
using FleetManager.Configuration.Parts;
using FleetManager.Contracts;
using FleetManager.Contracts.Events;
using FleetManager.Domain.Events;
using FleetManager.Domain.Fields;
using FleetManager.Protocols.Settings;

namespace FleetManager.Cli;

/// <summary>What <c>check --json</c> prints: the settings with every default filled in.</summary>
internal static class SettingsJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        DictionaryKeyPolicy = JsonNamingPolicy.CamelCase,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static string From(FleetSettings settings) => JsonSerializer.Serialize(
        new
        {
            settings.Plan.Name,
            settings.Urls,
            Database = settings.Database.ToString(),
            SealAfterDays = settings.SealAfter?.TotalDays ?? 0,
            DecodeGs1 = settings.Plan.DecodesGs1,
            Cluster = settings.Cluster is { } cluster ? Describe(cluster) : null,
            Keys = settings.Keys.Select(key => new { key.Name, Role = ApiJson.Spell(key.Role) }),
            Proxies = settings.Proxies.Select(network => network.ToString()),
            Stations = settings.Plan.ToLine().Stations,
            Readers = settings.Plan.Readers.Select(Describe),
            Fields = settings.Plan.Parts.Fields.Select(Describe),
            Parts = settings.Plan.Parts is { HasSerials: true } parts
                ? new { parts.LabelFrom, parts.VariantFrom, StartAt = parts.StartingStations }
                : null,
            settings.Plan.Parts.Renamings,
            Packs = settings.Plan.Parts.PackingStations.Select(
                at => new { at.Station, ContainerTags = at.ContainerPrefixes, at.Count }),
            Routes = settings.Plan.Routes.Select(ConfiguredRoute.From),
            TimeZone = settings.Plan.TimeZone ?? TimeZoneInfo.Local.Id,
            Shifts = settings.Plan.Shifts.Select(shift => new
            {
                shift.Name,
                From = ShiftWords.Of(shift.From),
                To = ShiftWords.Of(shift.To),
                Days = (shift.Days is [] ? [.. Enum.GetValues<DayOfWeek>()] : shift.Days).Select(ShiftWords.Of),
            }),
            Permits = settings.Plan.Permits.Select(permit => new
            {
                permit.Station,
                Output = permit.Output?.ToString(),
                permit.Register,
                permit.Values,
                Unconfirmed = permit.AllowsUnconfirmed ? "allow" : "refuse",
            }),
            Modbus = settings.Modbus is var (address, clients)
                ? new { Address = $"{address}", Clients = clients.Select(network => $"{network}") }
                : null,
            Outputs = settings.Outputs.Select(Describe),
        },
        Options);

    private static object Describe(ClusterSettings cluster) => new
    {
        cluster.Node,
        Address = cluster.Address.ToString(),
        Bind = (cluster.Bind ?? cluster.Address).ToString(),
        Seeds = cluster.Seeds.Select(seed => seed.ToString()),
        Tls = cluster.Tls is { } tls
            ? new { tls.CaFile, tls.CertificateFile, ValidUntil = tls.ValidUntil.UtcDateTime }
            : null,
    };

    private static object Describe(TagField field) => new
    {
        field.Name,
        field.Offset,
        field.Length,
        As = FieldWords.Of(field.As),
        Order = field.IsLittleEndian ? "little" : "big",
    };

    private static object Describe(OutputPlan output) => new
    {
        output.Name,
        Kind = ApiJson.Spell(output.Address.Kind),
        Address = output.Address.ToString(),
        Topic = output.Address.Model.HasTopics ? output.Topic : null,
        From = output.FromStart ? "start" : "now",
        Types = output.Types.Count == 0 ? EventTypes.All : output.Types,
        HasLogin = output.Login is not null,
        output.ClientId,
        output.Tls.CaFile,
        output.Tls.CertificateFile,
    };

    private static object Describe(ReaderPlan reader) => new
    {
        reader.Name,
        Model = reader.Model.Name,
        Address = reader.Address.ToString(),
        reader.Node,
        reader.Enabled,
        Settings = Describe(reader.Model.ReaderSettings, reader.Settings),
        Channels = reader.Channels.Select(channel => new
        {
            channel.Number,
            Mode = ApiJson.Spell(channel.Mode),
            channel.Station,
            Tags = channel.TagPrefixes,
            channel.ReadOnArrival,
            HoldMs = channel.Hold.TotalMilliseconds,
            Settings = Describe(reader.Model.ChannelSettings, channel.Settings),
        }),
    };

    private static Dictionary<string, object?> Describe(IEnumerable<Setting> settings, SettingValues values) =>
        settings.ToDictionary(setting => setting.Key, object? (setting) => setting switch
        {
            NumberSetting number => values[number],
            FlagSetting flag => values[flag],
            ChoiceSetting choice => values[choice],
            _ => values.Given.FirstOrDefault(given => given.Key == setting.Key).Value,
        });
}
