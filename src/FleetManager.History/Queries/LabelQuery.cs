using FleetManager.Domain;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Queries;

internal sealed class LabelQuery(SqlSession session)
{
    /// <summary>The id of a tag that has been seen means that tag. Any other text is tried as a label.</summary>
    public Selection Resolve(string text)
    {
        var label = UnicodeText.Compose(text.Trim());
        return TagId.TryParse(text, out var tag) && (IsSeen(tag) || !IsInUse(label))
            ? new Selection(tag)
            : new Selection(Label: label);
    }

    public string? Read(string tag, Instant at) =>
        session.Text($"SELECT {At("@tag", "@Microseconds")}", new { tag, at.Microseconds });

    /// <summary>Of the tags that have had a label, the last to be given it.</summary>
    public TagId? ReadLastBearer(string label) =>
        session.Text(
            "SELECT tag FROM label WHERE label = @label ORDER BY from_at DESC, tag DESC LIMIT 1",
            new { label }) is { } tag
            ? TagId.Parse(tag)
            : null;

    /// <summary>SQL for the label that a tag had at an instant.</summary>
    public static string At(string tag, string instant) =>
        $"(SELECT label FROM label WHERE label.tag = {tag} AND from_at <= {instant} ORDER BY from_at DESC LIMIT 1)";

    private bool IsSeen(TagId tag) => session.Exists("SELECT 1 FROM visit WHERE tag = @Hex", new { tag.Hex });

    private bool IsInUse(string label) => ReadLastBearer(label) is not null;
}
