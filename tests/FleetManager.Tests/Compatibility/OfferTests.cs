using System.CommandLine;
using System.Data.Common;
using System.Reflection;
using System.Text.Json.Nodes;
using Dapper;
using FleetManager.Cli;
using FleetManager.Cluster.Messaging;
using FleetManager.Hosting;
using FleetManager.Http;
using FleetManager.Http.Routes;
using FleetManager.Protocols;
using FleetManager.Storage;
using FleetManager.Testing;
using FleetManager.Tests.Cli;
using FleetManager.Tests.Program;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Compatibility;

/// <summary>The first promise: whatever a release has offered, every later one offers too.</summary>
public sealed class OfferTests(ReferenceTests.Document document) : IClassFixture<ReferenceTests.Document>
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.DeclaredOnly
        | BindingFlags.Instance | BindingFlags.Static;

    [Fact]
    public void Routes_keep_their_parameters_bodies_and_answers() => Ledger.AssertKept(
        "routes",
        from path in document.Root["paths"]!.AsObject()
        from operation in path.Value!.AsObject()
        from fact in FactsOf($"{operation.Key.ToUpperInvariant()} {path.Key}", operation.Value!)
        select fact);

    [Fact]
    public void Answers_and_events_keep_their_fields() => Ledger.AssertKept(
        "fields",
        document.Root["components"]!["schemas"]!.AsObject()
            .SelectMany(schema => SchemaFacts.Of(schema.Key, schema.Value, isInput: false)));

    [Fact]
    public void Errors_keep_their_codes_and_statuses() =>
        Ledger.AssertKept("errors", ErrorCode.All.Select(error => $"{error.Status} {error.Name}"));

    [Fact]
    public void Problems_keep_their_codes() =>
        Ledger.AssertKept("health", typeof(HealthCode).GetFields().Select(code => $"{code.GetRawConstantValue()}"));

    [Fact]
    public async Task The_configuration_keeps_its_settings_and_their_defaults()
    {
        using var scratch = new Scratch();
        await Invocation.RunAsync("schema", "--into", scratch.Folder);

        var schema = JsonNode.Parse(await File.ReadAllTextAsync(scratch.PathOf("fleetmanager.schema.json")));

        Ledger.AssertKept("settings", SchemaFacts.Of("", schema, isInput: true));
    }

    [Fact]
    public void Commands_keep_their_arguments_and_flags()
    {
        var terminal = new Terminal(
            TextWriter.Null, TextWriter.Null, new Dictionary<string, string>(), TimeProvider.System);

        Ledger.AssertKept("commands", FactsOf("fleetmanager", CommandLine.Create(terminal)));
    }

    [Fact]
    public void Models_keep_their_commands_and_who_may_run_them() => Ledger.AssertKept(
        "model-commands",
        from model in ReaderModels.All
        from command in model.Commands.Select(CommandInfo.From)
        from fact in FactsOf($"{model.Name} {command.Name}", command)
        select fact);

    [Fact]
    public void The_views_keep_their_columns_on_SQLite() => AssertViewsKept(Provider.Sqlite);

    [PostgresFact]
    public void The_views_keep_their_columns_on_PostgreSQL() => AssertViewsKept(Provider.Postgres);

    [Fact]
    public void The_test_kit_keeps_its_public_members() => Ledger.AssertKept(
        "test-kit",
        from type in typeof(SimulatedLine).Assembly.GetExportedTypes()
        from fact in type.GetMembers(Declared).OfType<MethodBase>().SelectMany(FactsOf)
            .Concat(type.GetFields(Declared).Select(field => $"{field}"))
            .Concat(type.GetInterfaces().Select(contract => $"is {contract}"))
        select $"{type}: {fact}");

    /// <summary>Nodes are upgraded one by one, so each release must understand the one before.</summary>
    [Fact]
    public void Messages_between_nodes_keep_their_fields() => Ledger.AssertKept(
        "messages", MessageSerializer.Types.SelectMany(message => FieldsOf(message.Key, message.Value)));

    private static IEnumerable<string> FactsOf(string route, JsonNode operation) =>
    [
        route,
        $"{route} is named {operation["operationId"]}",
        .. from parameter in operation["parameters"]?.AsArray() ?? []
           let name = $"{route} {parameter!["in"]} {parameter["name"]}"
           from fact in SchemaFacts.Of(name, parameter["schema"], isInput: true)
               .Append(SchemaFacts.Presence(name, (bool?)parameter["required"] ?? false, isInput: true))
           select fact,
        .. ContentOf($"{route} body", operation["requestBody"], isInput: true),
        .. operation["responses"]!.AsObject().Where(answer => answer.Key.StartsWith('2'))
            .SelectMany(answer => ContentOf($"{route} {answer.Key}", answer.Value, isInput: false)),
    ];

    private static IEnumerable<string> ContentOf(string name, JsonNode? holder, bool isInput) =>
        from content in holder?["content"]?.AsObject() ?? []
        from fact in SchemaFacts.Of($"{name} {content.Key}", content.Value!["schema"], isInput)
            .Append($"{name} {content.Key}")
        select fact;

    private static IEnumerable<string> FactsOf(string name, Command command) =>
    [
        name,
        .. command.Arguments.Select((argument, index) => SchemaFacts.Presence(
            $"{name} {index + 1}:{argument.Name}", argument.Arity.MinimumNumberOfValues > 0, isInput: true)),
        .. from option in command.Options
           from spelling in option.Aliases.Prepend(option.Name)
           let value = option.Arity.MinimumNumberOfValues > 0 ? " VALUE" : ""
           select SchemaFacts.Presence($"{name} {spelling}{value}", option.Required, isInput: true),
        .. command.Subcommands.SelectMany(inner => FactsOf($"{name} {inner.Name}", inner)),
    ];

    private static IEnumerable<string> FactsOf(string name, CommandInfo command) =>
    [
        $"{name}: for {command.Role}{(command.NeedsConfirmation ? ", confirmed" : "")}",
        .. command.Modes.Select(mode => $"{name}: in mode {mode}"),
        .. from argument in command.Arguments
           select SchemaFacts.Presence($"{name} {argument.Name}: {argument.Type}", argument.Required, isInput: true),
        .. from argument in command.Arguments
           from choice in argument.Choices ?? []
           select $"{name} {argument.Name} = {choice}",
    ];

    /// <summary>A caller may name an argument, or leave it to its default.</summary>
    private static IEnumerable<string> FactsOf(MethodBase method) => method.GetParameters()
        .Select(parameter => $"{method.Name} parameter {parameter.Position} is {parameter.Name}"
            + (parameter.HasDefaultValue ? $" = {parameter.DefaultValue ?? "null"}" : ""))
        .Prepend($"{(method.IsStatic ? "static " : "")}{method}");

    private static IEnumerable<string> FieldsOf(string path, Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        var info = MessageJson.Options.GetTypeInfo(type);
        return
        [
            path,
            .. type.IsEnum ? Enum.GetNames(type).Select(choice => $"{path} = {choice}") : [],
            .. type.Name == "ValueList`1" ? FieldsOf($"{path}[]", type.GenericTypeArguments[0]) : [],
            .. info.Properties.SelectMany(property => FieldsOf($"{path}.{property.Name}", property.PropertyType)),
            .. (info.PolymorphismOptions?.DerivedTypes ?? [])
                .SelectMany(kind => FieldsOf($"{path}({kind.TypeDiscriminator})", kind.DerivedType)),
        ];
    }

    private static void AssertViewsKept(Provider provider)
    {
        using var scratch = new Scratch();
        using var database = Database.Open(TestDatabase.Create(provider, scratch));
        database.History.Migrate();
        using var connection = database.History.Open();
        var views = connection.Query<string>(provider == Provider.Postgres
            ? "SELECT CAST(viewname AS TEXT) FROM pg_views WHERE schemaname = current_schema()"
            : "SELECT name FROM sqlite_schema WHERE type = 'view'");

        Ledger.AssertKept(
            $"views-{provider}".ToLowerInvariant(),
            views.SelectMany(view =>
            {
                using var rows = (DbDataReader)connection.ExecuteReader($"SELECT * FROM {view}");
                return Enumerable.Range(0, rows.FieldCount)
                    .Select(column => $"{view} {column + 1:00} {rows.GetName(column)}"
                        + (provider == Provider.Postgres ? $": {rows.GetDataTypeName(column)}" : ""))
                    .ToList();
            }));
    }
}
