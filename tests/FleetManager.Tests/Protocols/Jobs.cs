using System.Globalization;
using FleetManager.Domain.Commands;
using FleetManager.Protocols;
using FleetManager.Protocols.Commands;

namespace FleetManager.Tests.Protocols;

/// <summary>Commands and their outcomes as text, for tables.</summary>
internal static class Jobs
{
    /// <summary>From text such as <c>read 1 offset=0 length=4</c>, where 1 is the channel.</summary>
    public static Job Parse(ReaderModel model, string text)
    {
        var parts = text.Split(' ', 3);
        var definition = model.Commands.Single(command => command.Name == parts[0]);
        var arguments = Conversation.Settings(
            [.. definition.Arguments.Select(argument => argument.Setting)], parts.ElementAtOrDefault(2) ?? "");
        return new Job(new Command(parts[0], int.Parse(parts[1], CultureInfo.InvariantCulture), arguments));
    }

    public static void Begin(IProtocol protocol, Job job, Action<Outcome> ended)
    {
        var step = protocol.Run(job);
        step.OnCompleted(() => ended(job.Conclude(step)));
    }

    /// <summary>The result's JSON, or text such as <c>DeviceError 93 written=4</c>.</summary>
    public static string Show(Outcome outcome) => outcome.Failure is not { } failure
        ? outcome.Result!
        : $"{failure.Code} {failure.DeviceCode}".Trim() + (failure.Written is { } count ? $" written={count}" : "");
}
