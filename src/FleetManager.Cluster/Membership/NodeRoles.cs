using System.Globalization;
using Akka.Cluster;
using FleetManager.Domain.Tracking;

namespace FleetManager.Cluster.Membership;

/// <summary>A node's name and run, carried in its Akka roles so that they are known wherever it is.</summary>
internal static class NodeRoles
{
    private const string NamePrefix = "node-";
    private const string RunPrefix = "run-";

    public static string[] Of(string name, RunId run) => [NamePrefix + name, $"{RunPrefix}{run.Value}"];

    public static string NodeName(this Member member) => After(NamePrefix, member);

    public static RunId Run(this Member member) =>
        new(long.Parse(After(RunPrefix, member), CultureInfo.InvariantCulture));

    private static string After(string prefix, Member member) =>
        member.Roles.First(role => role.StartsWith(prefix, StringComparison.Ordinal))[prefix.Length..];
}
