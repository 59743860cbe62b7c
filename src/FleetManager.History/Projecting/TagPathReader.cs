using FleetManager.Domain.Routing;
using FleetManager.Domain.Time;
using FleetManager.History.Queries;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting;

/// <summary>Shows the alert rules a tag's visits, read as they are asked for and put on today's clock.</summary>
internal sealed class TagPathReader(SqlSession session, PostWriter posts, LineWriter lines)
{
    private readonly PathReader _paths = new(session, posts, lines);
    private readonly GapQuery _gaps = new(session);
    private readonly PostWriter _posts = posts;
    private readonly LineWriter _lines = lines;

    private readonly Statement _byId = session.Prepare($"SELECT {PathReader.Columns} FROM visit WHERE id = ?");

    private readonly Statement _open = session.Prepare(
        $"SELECT {PathReader.Columns} FROM visit INDEXED BY visit_open WHERE tag = ? AND departed_at IS NULL");

    public TagPath Of(string tag) => new(this, tag);

    /// <summary>It holds until the next event.</summary>
    public sealed class TagPath : ITagPath
    {
        private readonly TagPathReader _reader;
        private readonly Dictionary<long, PathPoint> _points = [];
        private readonly List<RouteVisit> _current;

        public TagPath(TagPathReader reader, string tag)
        {
            (_reader, Tag) = (reader, tag);
            _current = [.. reader._open.With(tag).Rows().Select(ToVisit)];
        }

        public string Tag { get; }

        public IReadOnlyList<RouteVisit> Current => _current;

        /// <summary>Reads a visit, and counts it among the current ones.</summary>
        public RouteVisit Include(long id)
        {
            if (_current.Find(visit => visit.Id == id) is not { } visit)
            {
                _current.Add(visit = _reader._byId.With(id).Rows().Select(ToVisit).Single());
            }

            return visit;
        }

        public IEnumerable<RouteVisit> Before(RouteVisit visit) =>
            _reader._paths.UpTo(_points[visit.Id], ToVisit).Skip(1);

        public IEnumerable<RouteVisit> After(RouteVisit visit) => _reader._paths.After(_points[visit.Id], ToVisit);

        public bool IsShared(string station) => _reader._posts.IsShared(station);

        public Instant? BlindSince(RouteVisit open) =>
            _reader._gaps.ReadBlindSince(open.Id) is { } since ? Carry(since, open) : null;

        private Instant Carry(Instant at, RouteVisit of) => _reader._lines.Carry(at, of.Id);

        private RouteVisit ToVisit(Statement row)
        {
            var stored = _reader._paths.ToVisit(row);
            _points[stored.Id] = new PathPoint(Tag, stored.ArrivedAt, stored.Id);

            // A dwell has the steps left out already.
            var arrived = Carry(stored.ArrivedAt, stored);
            Instant? departed = row.NumberOrNull(6) is { } dwell ? arrived + TimeSpan.FromMicroseconds(dwell) : null;
            return stored with
            {
                ArrivedAt = arrived,
                Earliest = Instant.Min(Carry(stored.Earliest, stored), arrived),
                DepartedAt = departed,
                Latest = stored.Latest == stored.DepartedAt
                    ? departed
                    : Instant.Max(Carry(stored.Latest!.Value, stored), departed!.Value),
            };
        }
    }
}
