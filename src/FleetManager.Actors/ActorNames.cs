namespace FleetManager.Actors;

/// <summary>Names for actors whose subject is the user's text, which a path could not hold as it is.</summary>
internal static class ActorNames
{
    public static string OfLink(string linkKey) => Uri.EscapeDataString(linkKey);

    public static string OfReader(string name) => "reader-" + Uri.EscapeDataString(name.ToLowerInvariant());
}
