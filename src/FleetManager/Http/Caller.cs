namespace FleetManager.Http;

internal static class Caller
{
    /// <summary>Who asks, as the journal records it.</summary>
    public static string Of(HttpContext http) => $"{http.Connection.RemoteIpAddress}";
}
