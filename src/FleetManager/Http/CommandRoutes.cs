using System.Text.Json.Nodes;
using FleetManager.Actors.Fleets;
using FleetManager.Domain.Commands;
using FleetManager.Domain.Lines;
using FleetManager.History.Queries;
using FleetManager.Hosting.Commands;
using FleetManager.Hosting.Configuration;
using FleetManager.Http.Access;
using FleetManager.Http.Reference;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Settings;
using Microsoft.OpenApi;

namespace FleetManager.Http;

internal static class CommandRoutes
{
    private static readonly QueryParameter<bool?> Standard = new(
        "standard",
        JsonSchemaType.Boolean,
        "Whether to list also those of read, write, output and antenna that the model has.",
        "true or false",
        text => bool.TryParse(text, out var flag) ? flag : null);

    private static readonly object[] OfEveryCommand =
    [
        new HeaderParameter(
            CommandRequests.KeyHeader, "Up to 255 characters. A repeat gets the first result, and sends nothing."),
        new MayFail([.. Enum.GetValues<FailureCode>().Select(ErrorCode.Of), ErrorCode.ConfirmationRequired]),
    ];

    public static void MapCommands(this RouteGroupBuilder readers)
    {
        MapStandard<ReadResult>(readers, StandardCommands.Read);
        MapStandard<WriteResult>(readers, StandardCommands.Write);
        MapStandard<SwitchResult>(readers, StandardCommands.Output);
        MapStandard<SwitchResult>(readers, StandardCommands.Antenna);

        readers.MapGet("/{name}/commands", List).For(Role.Viewer).Takes([Standard, .. Parameters.OfPaging])
            .WithName("listCommands").WithSummary("The model's own commands, with their arguments.");

        // The command that it names may need more, which is checked before the body is read.
        readers.MapPost("/{name}/commands/{command}", (string name, string command, HttpContext http) =>
                RunAsync(http, name, command, channel: null))
            .For(Role.Viewer).Takes().WithName("runCommand").Produces<JsonObject>().WithMetadata(OfEveryCommand)
            .WithMetadata(new BodyFields([new(CommandRequests.Channel), new(CommandRequests.Confirm)], IsOpen: true))
            .WithSummary("Runs one of the model's own commands. Its arguments are further fields of the body.");
    }

    private static void MapStandard<TResult>(RouteGroupBuilder readers, CommandDefinition standard) =>
        readers.MapPost($"/{{name}}/channels/{{n:int}}/{standard.Name}", (string name, int n, HttpContext http) =>
                RunAsync(http, name, standard.Name, n))
            .For(standard.LeastRole()).Takes().WithName(standard.Name)
            .WithSummary(standard.Description).Produces<TResult>().WithMetadata(OfEveryCommand)
            .WithMetadata(new BodyFields(standard.Arguments, IsOpen: standard == StandardCommands.Output));

    private static Page<CommandInfo> List(string name, HttpRequest request, Fleet fleet)
    {
        var leftOut = Standard.In(request) is true ? [] : StandardCommands.All.Select(command => command.Name);
        var commands = fleet.Find(name).Model.Commands.ExceptBy(leftOut, command => command.Name);
        return Parameters.PagingIn(request).Cut<CommandInfo>([.. commands.Select(CommandInfo.From)]);
    }

    private static async Task<IResult> RunAsync(HttpContext http, string reader, string command, int? channel)
    {
        var services = http.RequestServices;
        var plan = services.GetRequiredService<Fleet>().Find(reader);
        var request = await CommandRequests.ReadAsync(http, plan, command, channel);
        var outcome = await services.GetRequiredService<ICommandDesk>().SubmitAsync(request);
        return outcome.Failure is { } failure
            ? throw ApiException.From(failure)
            : Results.Json(JsonNode.Parse(outcome.Result!));
    }
}

/// <summary>Tells the OpenAPI file what a route's body holds.</summary>
/// <param name="IsOpen">Whether a model may take further fields.</param>
internal sealed record BodyFields(IReadOnlyList<Argument> Fields, bool IsOpen = false);

internal sealed record ReadResult(string Tag, string Data);

/// <param name="Verified">Whether the bytes were read back.</param>
internal sealed record WriteResult(string Tag, bool Verified);

internal sealed record SwitchResult(bool On);

/// <param name="Role">The lowest role that may run it.</param>
/// <param name="Modes">The modes of the channels that it can be aimed at.</param>
/// <param name="NeedsConfirmation">Whether the body must have "confirm": true.</param>
/// <param name="Arguments">The body's fields.</param>
internal sealed record CommandInfo(
    string Name,
    string Description,
    CommandEffect Effect,
    bool NeedsConfirmation,
    Role Role,
    IReadOnlyList<ChannelMode> Modes,
    IReadOnlyList<ArgumentInfo> Arguments)
{
    public static CommandInfo From(CommandDefinition command) => new(
        command.Name,
        command.Description,
        command.Effect,
        command.Effect == CommandEffect.Destroys,
        command.LeastRole(),
        command.Modes,
        [.. command.Arguments.Select(ArgumentInfo.From)]);
}

/// <param name="Type">integer, boolean, hex, choice or text.</param>
/// <param name="Expected">The values it takes, in words.</param>
/// <param name="Secret">It is kept out of the journal and the wire trace.</param>
/// <param name="Required">Whether it must be given.</param>
[OmitNulls]
internal sealed record ArgumentInfo(
    string Name, string Type, bool Required, bool Secret, string Expected, string Description)
{
    /// <summary>The least value of an integer, or the fewest bytes of hex.</summary>
    public int? Min { get; init; }

    /// <summary>The greatest value of an integer, or the most bytes of hex.</summary>
    public int? Max { get; init; }

    /// <summary>The values of a choice.</summary>
    public IReadOnlyList<string>? Choices { get; init; }

    public static ArgumentInfo From(Argument argument)
    {
        var setting = argument.Setting;
        ArgumentInfo Of(string type) =>
            new(setting.Key, type, argument.IsRequired, argument.IsSecret, setting.Expected, setting.Description);

        return setting switch
        {
            NumberSetting number => Of("integer") with { Min = number.Min, Max = number.Max },
            FlagSetting => Of("boolean"),
            HexSetting hex => Of("hex") with { Min = hex.MinBytes, Max = hex.MaxBytes },
            ChoiceSetting choice => Of("choice") with { Choices = choice.Choices },
            _ => Of("text"),
        };
    }
}
