using System.Reflection;

namespace FleetManager.Tests.Program;

/// <summary>Data goes one way, so each project uses only those before it. Unused references do not count.</summary>
public sealed class DependencyTests
{
    [Theory]
    [InlineData("Domain", "")]
    [InlineData("Files", "Domain Sep")]
    [InlineData("Protocols", "Domain")]
    [InlineData("Links", "Domain Sockets Http Ports")]
    [InlineData("Storage", "Domain Sql Sockets")]
    [InlineData("Simulator", "Domain Files Links Sockets Http")]
    [InlineData("Actors", "Domain Links Protocols Storage Akka")]
    [InlineData("History", "Domain Storage Sql")]
    [InlineData("Hosting", "Domain Files Links Protocols Storage Simulator Actors History Akka Sql Sep Sockets")]
    [InlineData("Cluster", "Domain Links Protocols Storage Actors History Hosting Akka Sql Sockets")]
    public void A_project_uses_only_what_lies_before_it(string project, string allowed)
    {
        var used = Assembly.Load($"FleetManager.{project}").GetReferencedAssemblies()
            .Select(each => KindOf(each.Name!));

        Assert.Empty(used.OfType<string>().Except(allowed.Split(' ')));
    }

    private static string? KindOf(string assembly) => assembly.Split('.') switch
    {
        ["FleetManager", var project] => project,
        ["fleetmanager"] => "Program",
        ["Akka", ..] => "Akka",
        ["Sep"] => "Sep",
        ["Npgsql" or "Dapper" or "SQLitePCLRaw", ..] or ["Microsoft", "Data", ..] => "Sql",
        ["System", "Net" or "IO", "Sockets" or "Http" or "Ports"] parts => parts[2],
        _ => null,
    };
}
