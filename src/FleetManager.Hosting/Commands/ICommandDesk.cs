using FleetManager.Domain.Commands;

namespace FleetManager.Hosting.Commands;

/// <summary>Where commands are handed in: on a lone node the desk itself, and in a cluster the way to it.</summary>
public interface ICommandDesk
{
    /// <summary>A command runs to its end even if its caller goes away, so there is no token.</summary>
    Task<Outcome> SubmitAsync(CommandRequest request);
}
