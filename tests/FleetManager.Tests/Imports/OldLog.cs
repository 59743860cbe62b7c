using System.Text;
using FleetManager.Domain.Time;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Imports;

/// <summary>Files of old history, and the requests about them.</summary>
internal static class OldLog
{
    public const string ImportRoute = "history/imports";
    public const string Header = "time,departure,station,tag,label";

    private static readonly Instant Start = Instant.From(new DateTimeOffset(2019, 3, 1, 8, 0, 0, TimeSpan.Zero));

    /// <summary>So many seconds into the old history, as the API spells that.</summary>
    public static string At(double seconds) => $"{Start + TimeSpan.FromSeconds(seconds)}";

    public static string Of(params string[] rows) => string.Join('\n', [Header, .. rows]);

    /// <summary>Parts that pass three gates, a row a second.</summary>
    public static string Long(int rows)
    {
        var text = new StringBuilder(Header);
        for (var row = 0; row < rows; row++)
        {
            text.Append(null, $"\n{At(row)},,Gate {row % 3},{row / 3:X8},SN-{row / 3}");
        }

        return text.ToString();
    }

    public static Task ImportAsync(this ApiClient api, string query, string file, int imported) =>
        api.ExpectPostAsync($"{ImportRoute}?source={query}", file, "imported", $"200 {imported}");

    public static async Task<string> WithdrawAsync(this ApiClient api, string query)
    {
        var (status, reply) = await api.PostAsync($"{ImportRoute}?source={query}", "", method: HttpMethod.Delete);
        return $"{status} {reply.Text("withdrawn") ?? reply.Text("detail")}";
    }

    /// <summary>Compares a list at once, where <see cref="ApiClient.ExpectAsync"/> would wait for it.</summary>
    public static async Task HasAsync(this ApiClient api, string route, string fields, params string[] expected) =>
        Assert.Equal(expected, (await api.ListAsync(route)).Select(item => item.Show(fields)));
}
