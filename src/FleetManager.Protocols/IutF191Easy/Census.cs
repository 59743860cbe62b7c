using FleetManager.Domain;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.IutF191Easy.Frames;

namespace FleetManager.Protocols.IutF191Easy;

/// <summary>
/// One count of the field. A read job that has just begun names every tag in turn, and marks no end: the list is over
/// once no further tag has come for a while, or once the field has emptied.
/// </summary>
/// <param name="joinsLate">Whether the job has run for a while, so that the start of its list was missed.</param>
internal sealed class Census(TimeSpan began, TimeSpan settle, bool joinsLate)
{
    public const string HolesText = "Some of the head's images were missed, so its tags cannot be counted. "
        + "Lower PollMs, take load off the master, or use Expert mode.";

    /// <summary>How many counts in a row may have holes before we stop waiting for a whole one.</summary>
    public const int Attempts = 3;

    /// <summary>
    /// Twenty tags take 1.6 s, with an image and a pause each. Only a stream of new ones takes longer.
    /// </summary>
    private static readonly TimeSpan LongestList = TimeSpan.FromSeconds(3);

    private readonly OrderedDictionary<TagId, TagAnswer> _answers = [];
    private TimeSpan? _lastNews;
    private bool _hadTags;
    private bool _hasHoles = joinsLate;
    private bool _emptied;

    public TimeSpan Began => began;

    /// <summary>Whether the head has shown that its job runs.</summary>
    public bool IsUnderway => _lastNews is not null;

    public bool IsOver { get; private set; }

    /// <summary>Whether a tag that is not among the <see cref="Tags"/> is known to be absent.</summary>
    public bool IsWhole { get; private set; }

    /// <summary>What cut it short.</summary>
    public Diagnostic? Fault { get; private set; }

    /// <summary>Every tag that it met, even one that has left again.</summary>
    public IReadOnlyDictionary<TagId, TagAnswer> Answers => _answers;

    public ValueList<TagId> Tags => _emptied ? [] : [.. _answers.Keys];

    /// <param name="image">Of a job that is active.</param>
    public void Take(InputImage image, bool mayHaveMissed, TimeSpan now)
    {
        var isNew = image.Answer is { } answer && _answers.TryAdd(answer.Tag, answer);
        if (_lastNews is null || isNew || (!_hadTags && !image.ShowsNoTag))
        {
            _lastNews = now;
        }

        _emptied = _hadTags && image.ShowsNoTag;
        _hadTags |= !image.ShowsNoTag;
        _hasHoles |= mayHaveMissed;
        IsOver = _emptied || now - _lastNews >= settle || now - began >= LongestList + settle;

        // A lasting pause says that one tag has left and another stays, so there were two at least.
        IsWhole = IsOver && (image.ShowsNoTag || (!_hasHoles && !(image.IsPause && _answers.Count < 2)));
    }

    public bool Met(TagId? tag) => tag is { } id && _answers.ContainsKey(id);

    public void Abandon(Diagnostic fault) => (IsOver, Fault) = (true, fault);
}
