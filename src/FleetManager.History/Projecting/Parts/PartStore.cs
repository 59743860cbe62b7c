using FleetManager.Domain.Events;
using FleetManager.Domain.Parts;
using FleetManager.Domain.Time;
using FleetManager.Storage.Sql;

namespace FleetManager.History.Projecting.Parts;

/// <summary>Loads the parts' states for the rules, a page at a time, and writes back what those have changed.</summary>
internal sealed class PartStore : IPartDirectory
{
    private readonly LineState _line;
    private readonly VisitWriter _visits;
    private readonly TagTable _tags;
    private readonly PartCache _cache;
    private readonly SerialIndex _serials;
    private readonly LabelWriter _labels;
    private readonly DeviationWriter _deviations;
    private IEnumerable<FleetEvent> _page = [];
    private bool _hasPage;

    public PartStore(SqlSession session, LineState line, VisitWriter visits, int cachedParts)
    {
        (_line, _visits) = (line, visits);
        Changes = new PartChanges(session.Number("SELECT max(id) FROM deviation") ?? 0);
        (_tags, _serials, _labels, _deviations) = (new(session), new(session), new(session), new(session));
        (Alerts, Notes, Summaries, Notices) = (new(session), new(session), new(session), new(session, Changes));
        (Statements, Permits) = (new(session), new(session));
        _cache = new PartCache(_tags, new PartReader(session, line, () => _labels.Write(Changes)), cachedParts);
    }

    public PartChanges Changes { get; }

    public AlertWriter Alerts { get; }

    public NoteWriter Notes { get; }

    public StatementWriter Statements { get; }

    public PermitWriter Permits { get; }

    public SummaryWriter Summaries { get; }

    public NoticeWriter Notices { get; }

    /// <summary>The first of these events that is about a tag has all their tags loaded, at once.</summary>
    public void Expect(IEnumerable<FleetEvent> page) => (_page, _hasPage) = (page, false);

    /// <summary>It has a state if any rule is about it, or is about to be.</summary>
    public KnownTag TagOf(string tag)
    {
        LoadPage();
        return _cache.Find(tag) is { } known ? _cache.Use(known) : LoadAlone(tag, needsState: false);
    }

    public PartState PartOf(string tag) =>
        (_cache.Find(tag) is { IsWanted: true } known ? _cache.Use(known) : LoadAlone(tag, needsState: true)).State!;

    /// <inheritdoc cref="TagTable.MarkIso"/>
    public void MarkIso(KnownTag tag) => _tags.MarkIso(tag);

    public bool IsJudged(KnownTag tag) => tag.HasNotes || _line.Judges(tag.Hex);

    public List<(string Tag, Instant From)> PeriodsOf(string label) => _serials.PeriodsOf(label, ExpectedSerials);

    /// <summary>Loads at once the tags that an event bears on.</summary>
    public void Load(IEnumerable<(string Tag, bool NeedsState)> tags) => _cache.Load(tags, IsJudged, WriteVisits);

    /// <summary>The parts must have been summed up.</summary>
    public void Write()
    {
        WriteVisits();
        _deviations.Write(Changes);
        Alerts.Write(Changes);
        Notes.Write();
        Notices.Write();
        Summaries.Write(Changes);
        Statements.Write(Changes);
        Changes.Clear();
        _serials.Clear();
    }

    /// <summary>Lets go of the parts and the pasts that are not needed. All must have been written.</summary>
    public void Settle()
    {
        _cache.Settle();
        _hasPage = false;
    }

    /// <summary>Loads the next page's parts before it writes, so that no read has to wait for those writes.</summary>
    public void TurnPage(IEnumerable<FleetEvent> next)
    {
        Expect(next);
        LoadPage();
        Write();
        _hasPage = _cache.Settle();
    }

    /// <summary>Lets go of every part. All must have been written.</summary>
    public void Forget()
    {
        _cache.Clear();
        _hasPage = false;
    }

    private static (string Tag, bool NeedsState) Mention(FleetEvent happened) => happened switch
    {
        TagArrived arrived => (arrived.Tag.Hex, false),
        TagDeparted departed => (departed.Tag.Hex, false),
        TagDataRead read => (read.Tag.Hex, false),
        LabelSet { Notice: not null } => ("", false),
        PartEvent said => (said.Tag.Hex, true),
        AlertRaised alert => (alert.Tag.Hex, true),
        _ => ("", false),
    };

    /// <summary>A departure mostly follows its arrival, and need not name the tag again.</summary>
    private static IEnumerable<(string Tag, bool NeedsState)> MentionsIn(IEnumerable<FleetEvent> page)
    {
        var last = (Tag: "", NeedsState: false);
        foreach (var happened in page)
        {
            if (Mention(happened) is { Tag: not "" } mention && mention != last)
            {
                yield return last = mention;
            }
        }
    }

    private void LoadPage()
    {
        if (!_hasPage)
        {
            _hasPage = true;
            Load(MentionsIn(_page));
        }
    }

    private KnownTag LoadAlone(string tag, bool needsState)
    {
        Load([(tag, needsState)]);
        return _cache.Use(_cache.Find(tag)!);
    }

    /// <summary>A visit is written with the id of its label, so the labels go first.</summary>
    private void WriteVisits()
    {
        _tags.Write(Changes.Carriers.Select(part => _cache.Find(part.Tag)!));
        Changes.Carriers.Clear();
        _labels.Write(Changes);
        Statements.Mentions.FollowVisits(Changes.Visits);
        _visits.Write(Changes, _line.Steps);
    }

    private IEnumerable<string> ExpectedSerials()
    {
        var setup = _line.Current.Parts;
        return _page.Select(happened => happened switch
        {
            LabelSet { Notice: null } set => set.Label,
            TagDataRead { Data: { } data } read => Label.Normalize(
                setup.Decode(read.Offset, data).FirstOrDefault(field => field.Name == setup.LabelFrom)?.Text),
            _ => null,
        }).OfType<string>();
    }
}
