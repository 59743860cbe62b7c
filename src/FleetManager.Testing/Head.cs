using FleetManager.Domain;
using FleetManager.Simulator;

namespace FleetManager.Testing;

/// <summary>A simulated read/write head, and the tags in its field. A tag is its id in hex.</summary>
public sealed class Head
{
    private readonly SimulatedHead _head;

    internal Head(SimulatedHead head) => _head = head;

    /// <summary>Puts a tag into the field. A model that sees one tag at a time reports the earliest.</summary>
    /// <exception cref="FormatException">It is no tag id.</exception>
    /// <exception cref="ArgumentException">The model cannot carry an id of this length.</exception>
    public void Place(string tag) => _head.Add(TagId.Parse(tag));

    /// <summary>Takes a tag out of the field, if it is there.</summary>
    public void Remove(string tag) => _head.Remove(TagId.Parse(tag));

    /// <summary>Takes the head off its port. Its unit or master still answers.</summary>
    public void Unplug() => _head.Unplug();

    /// <summary>Puts a freshly started head on the port.</summary>
    public void Plug() => _head.Plug();
}
