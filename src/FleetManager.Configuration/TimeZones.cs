namespace FleetManager.Configuration;

/// <summary>Finds a time zone under either of its names.</summary>
public static class TimeZones
{
    /// <summary>Browsers still send the former names, which Debian and Ubuntu keep in a package of their own.</summary>
    private static readonly (string Former, string Present)[] Renamed =
    [
        ("Africa/Asmera", "Africa/Asmara"),
        ("America/Buenos_Aires", "America/Argentina/Buenos_Aires"),
        ("America/Catamarca", "America/Argentina/Catamarca"),
        ("America/Coral_Harbour", "America/Atikokan"),
        ("America/Cordoba", "America/Argentina/Cordoba"),
        ("America/Godthab", "America/Nuuk"),
        ("America/Indianapolis", "America/Indiana/Indianapolis"),
        ("America/Jujuy", "America/Argentina/Jujuy"),
        ("America/Louisville", "America/Kentucky/Louisville"),
        ("America/Mendoza", "America/Argentina/Mendoza"),
        ("Asia/Calcutta", "Asia/Kolkata"),
        ("Asia/Katmandu", "Asia/Kathmandu"),
        ("Asia/Rangoon", "Asia/Yangon"),
        ("Asia/Saigon", "Asia/Ho_Chi_Minh"),
        ("Atlantic/Faeroe", "Atlantic/Faroe"),
        ("Europe/Kiev", "Europe/Kyiv"),
        ("Pacific/Enderbury", "Pacific/Kanton"),
        ("Pacific/Ponape", "Pacific/Pohnpei"),
        ("Pacific/Truk", "Pacific/Chuuk"),
    ];

    /// <summary>Null if the host has no such zone.</summary>
    public static TimeZoneInfo? Find(string name) =>
        Find(name, id => TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone) ? zone : null);

    /// <param name="onHost">Gives the zone that the host has under just that name.</param>
    public static TimeZoneInfo? Find(string name, Func<string, TimeZoneInfo?> onHost) =>
        onHost(name) ?? Renamed
            .Where(names => names.Former == name || names.Present == name)
            .Select(names => onHost(names.Former == name ? names.Present : names.Former))
            .FirstOrDefault();
}
