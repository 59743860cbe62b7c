namespace FleetManager.Simulator;

/// <summary>The plant cannot be set up as asked. The message names the cause and a remedy.</summary>
public sealed class SimulatorException(string message, Exception? cause = null) : Exception(message, cause);
