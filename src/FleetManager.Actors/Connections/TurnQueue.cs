namespace FleetManager.Actors.Connections;

/// <summary>
/// Who speaks next on a shared line. A reader that does not answer costs a whole time-out, so between any two such
/// turns every waiting reader that does answer is served.
/// </summary>
internal sealed class TurnQueue<T>
    where T : class
{
    private readonly List<T> _answering = [];
    private readonly List<(T Member, int Misses)> _silent = [];
    private bool _afterSilent;
    private int _owed;

    public void Add(T member, int misses)
    {
        if (misses == 0)
        {
            _answering.Add(member);
        }
        else
        {
            // When many die at once, those in the queue have already waited behind the first of them.
            _owed = _silent.Count == 0 ? _answering.Count : _owed;

            // One that has missed once is likelier to answer than one that has been dead all along.
            _silent.Insert(_silent.FindLastIndex(other => other.Misses <= misses) + 1, (member, misses));
        }
    }

    public void Remove(T member)
    {
        _answering.Remove(member);
        _silent.RemoveAll(other => other.Member.Equals(member));
    }

    public T? Next()
    {
        if (_afterSilent)
        {
            (_afterSilent, _owed) = (false, _answering.Count);
        }

        T? next = null;
        if (_answering.Count > 0 && (_owed > 0 || _silent.Count == 0))
        {
            _owed = Math.Max(0, _owed - 1);
            next = _answering[0];
            _answering.RemoveAt(0);
        }
        else if (_silent.Count > 0)
        {
            _afterSilent = true;
            next = _silent[0].Member;
            _silent.RemoveAt(0);
        }

        return next;
    }
}
