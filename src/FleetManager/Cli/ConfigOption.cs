using System.CommandLine;
using FleetManager.Hosting.Configuration;

namespace FleetManager.Cli;

/// <summary>The <c>--config</c> option, and the loading of the file that it names.</summary>
internal sealed class ConfigOption : Option<string>
{
    public ConfigOption()
        : base("--config", "-c")
    {
        Description = "The configuration file.";
        HelpName = "FILE";
        DefaultValueFactory = _ => ConfigurationFile.DefaultName;
    }

    /// <summary>The settings, or null once every fault is printed, for <see cref="ExitCode.Usage"/>.</summary>
    public FleetSettings? Load(ParseResult arguments, Terminal terminal)
    {
        var path = arguments.GetRequiredValue(this);
        var result = ConfigurationFile.Load(path, terminal.Environment);
        return SettingsOrReport(result, path.Length > 0 ? Path.GetFullPath(path) : Name, terminal);
    }

    /// <summary>As <see cref="Load"/>, for a configuration that came from elsewhere.</summary>
    /// <param name="source">What to call it.</param>
    public static FleetSettings? SettingsOrReport(ConfigurationResult result, string source, Terminal terminal)
    {
        if (result.Settings is null)
        {
            terminal.Warn($"The configuration in {source} cannot be used:");
            foreach (var fault in result.Faults)
            {
                terminal.Warn($"  {fault}");
            }
        }

        foreach (var warning in result.Settings?.Warnings ?? [])
        {
            terminal.Warn($"Warning: {warning}");
        }

        return result.Settings;
    }
}
