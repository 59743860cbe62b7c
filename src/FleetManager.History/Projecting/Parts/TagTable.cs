using System.Text.Json;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting.Parts;

/// <summary>Reads and writes the table <c>tag</c>.</summary>
internal sealed class TagTable(SqlSession session)
{
    private readonly BulkInsert _insert = new(
        session,
        "tag (has_notes, serial, variant, old_serial_at, read_at, read_by, id, hex, first_visit, is_iso)",
        "(?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");

    private readonly Statement _update = session.Prepare(
        """
        UPDATE tag SET has_notes = ?, serial = ?, variant = ?, old_serial_at = ?, read_at = ?, read_by = ?
        WHERE id = ?
        """);

    private readonly Statement _markIso = session.Prepare("UPDATE tag SET is_iso = 1 WHERE id = ?");
    private readonly List<KnownTag> _new = [];
    private long _lastId = session.Number("SELECT max(id) FROM tag") ?? 0;

    /// <summary>Those of the tags that it has.</summary>
    public static IEnumerable<KnownTag> Read(SqlSession session, IReadOnlyCollection<string> tags) => session.Rows(
        $"""
        SELECT hex, tag.id, first_visit, has_notes, serial, variant, old_serial_at, read_at, read_by, is_iso
        FROM {session.ItemsOf("@tags")} AS wanted {session.JoinInOrder} tag ON hex = wanted.value
        """,
        new { tags = JsonSerializer.Serialize(tags) }).Select(row => new KnownTag(row.Text(0)!)
        {
            Id = row.Number(1),
            IsStored = true,
            FirstVisit = row.NumberOrNull(2),
            HasNotes = row.Number(3) == 1,
            IsIso = row.Number(9) == 1,
            Memory = new LastRead(
                row.Text(4), row.Text(5), row.NumberOrNull(6), (new Instant(row.Number(7)), row.Number(8))),
        });

    /// <inheritdoc cref="Read(SqlSession, IReadOnlyCollection{string})"/>
    public IEnumerable<KnownTag> Read(IReadOnlyCollection<string> tags) => _lastId == 0 ? [] : Read(session, tags);

    public void Add(KnownTag tag)
    {
        tag.Id = ++_lastId;
        _new.Add(tag);
    }

    /// <summary>It stays so, since most readers do not tell.</summary>
    public void MarkIso(KnownTag tag)
    {
        if (tag is { IsIso: false, IsStored: true })
        {
            _markIso.With(tag.Id).Run();
        }

        tag.IsIso = true;
    }

    /// <param name="changed">Those that have got notes, or whose memory has changed.</param>
    public void Write(IEnumerable<KnownTag> changed)
    {
        foreach (var tag in changed)
        {
            tag.HasNotes = true;
            if (tag.IsStored)
            {
                WithNotes(_update, tag).Run();
            }
        }

        _insert.Write(_new, static (insert, tag) =>
        {
            WithNotes(insert, tag).With(tag.Hex).With(tag.FirstVisit).With(tag.IsIso);
            tag.IsStored = true;
        });
        _new.Clear();
    }

    private static Statement WithNotes(Statement statement, KnownTag tag)
    {
        var (serial, variant, oldSerialAt, (readAt, readBy)) = tag.State?.Memory ?? tag.Memory;
        return statement.With(tag.HasNotes).With(serial).With(variant).With(oldSerialAt)
            .With(readAt.Microseconds).With(readBy).With(tag.Id);
    }
}
