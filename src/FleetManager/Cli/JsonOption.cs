using System.CommandLine;

namespace FleetManager.Cli;

/// <summary>The <c>--json</c> option of every command that prints data.</summary>
internal sealed class JsonOption : Option<bool>
{
    public JsonOption()
        : base("--json")
    {
        Description = "Print JSON, for scripts.";
        Arity = ArgumentArity.Zero;
    }
}
