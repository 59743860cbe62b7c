using FleetManager.Domain;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Queries;

internal sealed class LabelQuery(SqlSession session)
{
    private static readonly string AskedTag = Names.TagId("@tag"), AskedLabel = Names.LabelId("@label");

    /// <summary>The id of a tag that has been seen means that tag. Any other text is tried as a label.</summary>
    /// <remarks>One that has been corrected stands for the right one, until another part has it.</remarks>
    public Selection Resolve(string text)
    {
        var label = UnicodeText.Compose(text.Trim());
        var isId = TagId.TryParse(text, out var tag);
        return isId && IsSeen(tag.Hex) ? new Selection(tag)
            : IsInUse(label) ? new Selection(Label: label)
            : ReadCorrected(label) is { } right ? new Selection(Label: right)
            : isId ? new Selection(tag)
            : new Selection(Label: label);
    }

    /// <returns>Null if the tag had had no label by then.</returns>
    public LabelPeriod? Read(string tag, Instant at) => session.Rows(
        $"""
        SELECT from_at, {Names.Label("label_id")}, variant, origin, is_joined FROM label_period
        WHERE tag_id = {AskedTag} AND from_at <= @Microseconds ORDER BY from_at DESC LIMIT 1
        """,
        new { tag, at.Microseconds }).Select(row => new LabelPeriod(new Instant(row.Number(0)), row.Text(1))
        {
            Variant = row.Text(2),
            Origin = (LabelOrigin)row.Number(3),
            IsJoined = row.Number(4) == 1,
        }).FirstOrDefault();

    /// <summary>Of the tags that have had a label: the last to be seen with it, or else to be given it.</summary>
    public string? ReadLastBearer(string label) => session.Text(
        $"""
        SELECT {Names.Tag("part.tag_id")} FROM part {session.JoinInOrder} visit ON visit.id = last_visit
        WHERE part.label_id = {AskedLabel}
        ORDER BY coalesce(departed_at, {Selection.EndOfTime}) DESC, visit.id DESC LIMIT 1
        """,
        new { label }) ?? session.Text(
        $"""
        SELECT {Names.Tag("tag_id")} AS hex FROM label_period WHERE label_id = {AskedLabel}
        ORDER BY from_at DESC, hex DESC LIMIT 1
        """,
        new { label });

    public bool IsInUse(string label) =>
        session.Exists($"SELECT 1 FROM label_period WHERE label_id = {AskedLabel}", new { label });

    private string? ReadCorrected(string label) => session.Text(
        $"""
        SELECT {Names.Label("part.label_id")} FROM statement
            {session.JoinInOrder} mention ON mention.statement = statement.id
            {session.JoinInOrder} part ON part.id = mention.part
        WHERE type = 'label.corrected' AND former = @label ORDER BY statement.id + 0 DESC LIMIT 1
        """,
        new { label });

    public bool IsSeen(string tag) => session.Exists($"SELECT 1 FROM visit WHERE tag_id = {AskedTag}", new { tag });
}
