namespace FleetManager.Storage.Sql;

/// <summary>One of the numbered scripts under <c>db</c>, which are embedded.</summary>
/// <param name="Name">As it is noted once applied, such as <c>state/0001-runs.sql</c>.</param>
internal sealed record MigrationScript(string Name, string Sql)
{
    /// <summary>In the order in which they are applied.</summary>
    public static List<MigrationScript> AllOf(string provider, string schema)
    {
        var (root, assembly) = ($"db/{provider}/", typeof(MigrationScript).Assembly);
        return
        [
            .. from resource in assembly.GetManifestResourceNames()
               let path = resource.Replace('\\', '/')
               where path.StartsWith($"{root}{schema}/", StringComparison.Ordinal)
               orderby path
               select new MigrationScript(path[root.Length..], Read(assembly.GetManifestResourceStream(resource)!)),
        ];
    }

    private static string Read(Stream resource)
    {
        using var text = new StreamReader(resource);
        return text.ReadToEnd();
    }
}
