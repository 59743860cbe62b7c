namespace FleetManager.Cli.Commissioning;

/// <summary>Arguments of the form <c>KEY=VALUE</c>.</summary>
internal static class KeyValues
{
    public static Dictionary<string, string> Parse(string[]? words)
    {
        var values = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, word) in (words ?? []).Index())
        {
            // The word is not repeated, since it may be a password.
            if (word.Split('=', 2) is not [{ Length: > 0 } key, var value] || !values.TryAdd(key, value))
            {
                throw new CommandException($"Argument {index + 1} is not KEY=VALUE with a new key.", ExitCode.Usage);
            }
        }

        return values;
    }
}
