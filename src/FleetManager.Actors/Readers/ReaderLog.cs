using FleetManager.Domain.Tracking;
using Microsoft.Extensions.Logging;

namespace FleetManager.Actors.Readers;

/// <summary>One line for each change of a reader's state or a channel's, however many attempts lie between.</summary>
internal sealed partial class ReaderLog(ReaderPlan plan, ILogger log)
{
    private readonly Dictionary<int, GapReason> _down = [];
    private bool? _isOnline;

    /// <summary>Whether its last connection ended with nothing heard of any channel.</summary>
    private bool _isFruitless;
    private bool _hasHeard;

    /// <summary>A device that answers and then refuses its set-up does so at each attempt, which is no news.</summary>
    public void OnAnswered()
    {
        if (!_isFruitless)
        {
            SayOnline();
        }
    }

    public void OnObserved(int channel, Observation observation)
    {
        _hasHeard = true;
        SayOnline();
        if (observation is Observation.Blind blind && !(_down.TryGetValue(channel, out var was) && was == blind.Reason))
        {
            _down[channel] = blind.Reason;
            ChannelDown(log, plan.Name, channel, blind.Detail);
        }
        else if (observation is Observation.Sampled && _down.Remove(channel))
        {
            ChannelUp(log, plan.Name, channel);
        }
    }

    public void OnOffline(string error)
    {
        _isFruitless = !_hasHeard && (_isFruitless || _isOnline == true);
        _hasHeard = false;
        if (_isOnline != false)
        {
            _isOnline = false;
            ReaderOffline(log, plan.Name, error);
        }
    }

    [LoggerMessage(1, LogLevel.Information, "{Reader}: online at {Address}")]
    private static partial void ReaderOnline(ILogger log, string reader, string address);

    [LoggerMessage(2, LogLevel.Warning, "{Reader}: offline: {Error}")]
    private static partial void ReaderOffline(ILogger log, string reader, string error);

    [LoggerMessage(3, LogLevel.Information, "{Reader}: channel {Channel} is up again")]
    private static partial void ChannelUp(ILogger log, string reader, int channel);

    [LoggerMessage(4, LogLevel.Warning, "{Reader}: channel {Channel} is down: {Error}")]
    private static partial void ChannelDown(ILogger log, string reader, int channel, string error);

    private void SayOnline()
    {
        if (_isOnline != true)
        {
            _isOnline = true;
            ReaderOnline(log, plan.Name, plan.Address.ToString());
        }
    }
}
