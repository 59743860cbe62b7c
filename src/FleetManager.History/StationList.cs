using System.Text.Encodings.Web;
using System.Text.Json;
using FleetManager.Domain;

namespace FleetManager.History;

/// <summary>Names of stations in one column, as a JSON array.</summary>
internal static class StationList
{
    /// <summary>People read these lists in the SQL views, so names in any script are left as they are.</summary>
    private static readonly JsonSerializerOptions Readable =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string ToJson(ValueList<string> stations) => JsonSerializer.Serialize(stations, Readable);

    public static ValueList<string> FromJson(string json) => [.. JsonSerializer.Deserialize<string[]>(json)!];
}
