using FleetManager.Domain;

namespace FleetManager.Simulator.Traffic;

/// <summary>
/// The schedule plans each failed test and its rework in advance. A part that was not tested after all, since it was
/// refused or went past the station, has not failed. So it leaves that rework out.
/// </summary>
internal sealed class UntestedParts
{
    /// <summary>For a part that is to fail: whether it was tested, and how many reworks it had begun by then.</summary>
    private readonly Dictionary<TagId, (Task<bool> WasTested, int Reworks)> _failing = [];

    public void OnWork(TagMove move, Task<bool> wasDone)
    {
        if (move.Work is StationWork.Test { Passed: false, IsScrap: false })
        {
            _failing[move.Tag] = (wasDone, move.ReworkNumber);
        }
    }

    public bool LeavesOut(TagMove move)
    {
        if (!_failing.TryGetValue(move.Tag, out var failing))
        {
            return false;
        }

        // That is decided once, so that a late answer leaves no part on a head.
        if (move.Arrives && (move.ReworkNumber == 0 || !IsFalse(failing.WasTested)))
        {
            _failing.Remove(move.Tag);
            return false;
        }

        return move.ReworkNumber > failing.Reworks;
    }

    private static bool IsFalse(Task<bool> task) => task is { IsCompletedSuccessfully: true, Result: false };
}
