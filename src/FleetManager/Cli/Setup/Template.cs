namespace FleetManager.Cli.Setup;

/// <summary>The files that the program carries for its users.</summary>
internal static class Template
{
    public static string Configuration => Read("starting-configuration.jsonc");

    public static string SystemdUnit => Read("fleetmanager.service");

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Template).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
