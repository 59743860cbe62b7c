namespace FleetManager.Benchmark;

internal static class Executables
{
    /// <summary>Debian puts servers in /usr/sbin, which is not on a user's path, so that is searched last.</summary>
    /// <returns>Null if no program of any of these names is installed.</returns>
    public static string? Find(params string[] names) =>
        $"{Environment.GetEnvironmentVariable("PATH")}".Split(Path.PathSeparator).Append("/usr/sbin")
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
}
