using FleetManager.Domain;
using FleetManager.History.Recalls;

namespace FleetManager.Testing;

/// <summary>A whole recall, in the HTTP API's words.</summary>
public sealed class Recall
{
    internal Recall(RecallQuestion question, RecallSpool spool)
    {
        var summary = spool.Summary;
        Question = question with { From = summary.From, To = summary.To };
        Parts = [.. spool.Read().SelectMany(some => some).Select(part => new RecalledPart(part))];
        Caveats = summary.Caveats;
    }

    /// <summary>Those that were seen, in order, and then those that are possible.</summary>
    public IReadOnlyList<RecalledPart> Parts { get; }

    /// <summary>Whether no part can be missing from the list.</summary>
    public bool Complete => Caveats.Count == 0;

    /// <summary>Each way in which one could be.</summary>
    public IReadOnlyList<string> Caveats { get; }

    internal RecallQuestion Question { get; }

    public override string ToString() => $"{string.Join("; ", Parts)}. {string.Join(' ', Caveats)}".TrimEnd();
}

/// <summary>One part in a recall.</summary>
public sealed class RecalledPart
{
    private readonly History.Recalls.RecalledPart _part;

    internal RecalledPart(History.Recalls.RecalledPart part) => _part = part;

    /// <summary>Its label or, if it has none, its tag's id.</summary>
    public string Part => _part.Part;

    /// <summary><c>seen</c>, <c>uncertain</c> or <c>possible</c>.</summary>
    public string Presence => Spelling.Of(_part.Presence);

    /// <summary>Why it is listed, in plain words.</summary>
    public string Reason => _part.Reason;

    /// <summary>As <see cref="Testing.Part.Status"/>.</summary>
    public string Status => Spelling.Of(_part.Status);

    /// <summary>The containers that it is in now, innermost first.</summary>
    public IReadOnlyList<string> Within => _part.Within;

    /// <summary>Those that it was in at the end of the range.</summary>
    public IReadOnlyList<string> WithinThen => _part.WithinThen;

    public override string ToString() => $"{Part}, {Presence}";
}
