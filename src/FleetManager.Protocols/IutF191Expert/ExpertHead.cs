using System.Text.Json.Nodes;
using FleetManager.Domain.Commands;
using FleetManager.Domain.IoLink;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.IoLink;
using FleetManager.Protocols.IutF191;
using FleetManager.Protocols.IutF191Expert.Commands;
using FleetManager.Protocols.Settings;
using FleetManager.Protocols.Steps;

namespace FleetManager.Protocols.IutF191Expert;

/// <summary>Keeps the head reading EPCs, and lends it to commands in between.</summary>
internal sealed class ExpertHead(SettingValues settings, HeadPort port) : IHead
{
    private const string AntennaOff = "The antenna has been switched off.";

    private readonly TimeSpan _refresh = TimeSpan.FromMilliseconds(settings[ExpertModel.RefreshMs]);

    private readonly Session _session = new(
        port,
        TimeSpan.FromMilliseconds(settings[ExpertModel.TimeoutMs]),
        TimeSpan.FromMilliseconds(settings[ExpertModel.SettleMs]));

    private bool _isOff;

    public static IEnumerable<CommandDefinition> Commands =>
    [
        .. MemoryCommands.Table, .. ContinuousCommands.Table, .. IdentityCommands.Table, .. SetupCommands.Table,
        StandardCommands.Antenna,
    ];

    public async Step Start(MasterReply.Identity identity)
    {
        await IutIdentity.Check(port, identity, IutMode.Expert);
        await _session.Reset();
    }

    public async Step Track()
    {
        if (!_session.IsInStep)
        {
            await _session.Reset();
        }

        if (_isOff)
        {
            port.Output.Blind(HeadPort.Channel, GapReason.AntennaOff, AntennaOff);
            await _session.Listen();
        }
        else if (!_session.IsWatching || _session.Quiet >= _refresh)
        {
            // A head that has hung or restarted is as silent as one whose field does not change.
            await _session.Watch();
        }
        else
        {
            await _session.Follow();
        }
    }

    public Step<JsonObject> Run(Job job)
    {
        if (job.Command.Name == StandardCommands.Antenna.Name)
        {
            return SwitchAntenna(job);
        }

        if (SetupCommands.Table.Has(job))
        {
            return SetupCommands.Table.Run(_session, job);
        }

        return _isOff
            ? throw new JobException(FailureCode.Offline, AntennaOff)
            : new[] { MemoryCommands.Table, ContinuousCommands.Table, IdentityCommands.Table }
                .Single(table => table.Has(job))
                .Run(_session, job);
    }

    /// <summary>The head has no switch for its field, but it transmits only while a command runs.</summary>
    private async Step<JsonObject> SwitchAntenna(Job job)
    {
        var on = job.Arguments[StandardCommands.On];
        job.BeginChange();
        if (on)
        {
            _isOff = false;
            await _session.Watch();
        }
        else
        {
            await _session.Quit();
            _session.Field.Forget();
            _isOff = true;
        }

        return new JsonObject { ["on"] = on };
    }
}
