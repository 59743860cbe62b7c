using FleetManager.Configuration;
using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Hosting.Labels;
using FleetManager.Http.Access;
using FleetManager.Http.Reference;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;

namespace FleetManager.Http.Requests;

/// <summary>What the routes share by which something is said about parts.</summary>
internal static class StatementFields
{
    public const int MostParts = 5000;

    private const int LongestReason = 1000;

    public static readonly TextSetting Reason = new(
        "reason",
        $"text of 1 to {LongestReason} characters",
        text => text.Trim() is { Length: > 0 and <= LongestReason } reason ? reason : null,
        "Why.");

    public static TextSetting Station(string description) =>
        new("station", "a station's name", text => UnicodeText.Compose(text.Trim()), description);

    public static ListSetting Parts(string description) => new("parts", MostParts, description);

    public static TextSetting Name(string key, string description) =>
        LabelText.Setting with { Key = key, Description = description };

    public static TextSetting Time(string key, string description) => new(
        key, Parameters.From.Expected, text => Parameters.From.Parse(text) is null ? null : text, description);

    public static Instant? TimeOf(this SettingValues body, TextSetting time) =>
        body[time] is { } text ? Parameters.From.Read(text) : null;

    public static RouteHandlerBuilder TakesStatement(this RouteHandlerBuilder route, Argument[] fields) =>
        route.For(Role.Operator).Takes()
            .WithMetadata(new BodyFields(fields), Idempotency.Parameter, new MayFail(ErrorCode.Conflict));
}
