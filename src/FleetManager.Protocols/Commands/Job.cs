using System.Text.Json.Nodes;
using FleetManager.Domain.Commands;
using FleetManager.Protocols.Settings;
using FleetManager.Protocols.Steps;

namespace FleetManager.Protocols.Commands;

/// <summary>
/// A command while it runs. It remembers how far it has come, so that any failure is told truthfully.
/// </summary>
public sealed class Job(Command command)
{
    public Command Command => command;

    public int Channel => command.Channel;

    public SettingValues Arguments => command.Arguments;

    public bool MayHaveChanged { get; private set; }

    /// <summary>For a write that has begun: the bytes known to be written, from its start.</summary>
    internal int? Written { get; set; }

    /// <summary>To be called just before the first request that changes a tag or the device.</summary>
    internal void BeginChange() => MayHaveChanged = true;

    /// <summary>How the job's script, which has completed, came out.</summary>
    public Outcome Conclude(Step<JsonObject> script)
    {
        try
        {
            return new Outcome(script.GetResult().ToJsonString(), null);
        }
        catch (JobException e)
        {
            return new Outcome(null, Conclude(e.Failure));
        }
    }

    /// <summary>What to tell the user of a failure at this point.</summary>
    public Failure Conclude(Failure failure) => !MayHaveChanged ? failure : failure with
    {
        Code = failure.Code switch
        {
            FailureCode.Timeout or FailureCode.Offline => FailureCode.OutcomeUnknown,

            // These three promise that nothing was written.
            FailureCode.NoTag or FailureCode.WrongTag or FailureCode.SeveralTags => FailureCode.DeviceError,
            var other => other,
        },
        Written = failure.Written ?? Written,
    };
}

/// <summary>Ends a command's script, from however deep in it. Callers outside the protocol get the value.</summary>
internal sealed class JobException(Failure failure) : Exception(failure.Detail)
{
    public JobException(FailureCode code, string detail, string? deviceCode = null)
        : this(new Failure(code, detail, deviceCode))
    {
    }

    public Failure Failure => failure;
}
