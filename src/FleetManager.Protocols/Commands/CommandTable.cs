using System.Collections;
using System.Text.Json.Nodes;
using FleetManager.Protocols.Steps;

namespace FleetManager.Protocols.Commands;

/// <summary>A driver's commands, each definition beside the script that carries it out.</summary>
internal sealed class CommandTable<TDriver> : IReadOnlyCollection<CommandDefinition>
{
    private readonly OrderedDictionary<string, (CommandDefinition Definition, Script Script)> _commands = [];

    /// <summary>Gives the result's fields, or throws a <see cref="JobException"/>.</summary>
    public delegate Step<JsonObject> Script(TDriver driver, Job job);

    public int Count => _commands.Count;

    public void Add(CommandDefinition definition, Script script) =>
        _commands.Add(definition.Name, (definition, script));

    public bool Has(Job job) => _commands.ContainsKey(job.Command.Name);

    public Step<JsonObject> Run(TDriver driver, Job job) => _commands[job.Command.Name].Script(driver, job);

    public IEnumerator<CommandDefinition> GetEnumerator() =>
        _commands.Values.Select(command => command.Definition).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
