using FleetManager.Domain.Events;
using FleetManager.Protocols.Commands;

namespace FleetManager.Actors.Readers;

/// <summary>A message for one reader, which the fleet and the link pass on.</summary>
internal abstract record ReaderRequest(string Reader);

/// <summary>Answered with a <see cref="ReaderStatus"/>.</summary>
internal sealed record GetStatus(string Reader) : ReaderRequest(Reader);

/// <summary>Answered with <see cref="Akka.Done"/> once the start or the end of a command is durable.</summary>
internal sealed record RecordCommand(string Reader, int Channel, FleetEvent Event) : ReaderRequest(Reader);

/// <summary>Answered with its outcome.</summary>
internal sealed record RunCommand(string Reader, Command Command) : ReaderRequest(Reader);

/// <summary>Answered with an empty <see cref="TracePage"/>.</summary>
/// <param name="Reconnect">Ends the connection, so that the trace holds one from its start.</param>
internal sealed record SwitchTrace(string Reader, bool On, bool Reconnect) : ReaderRequest(Reader);

/// <summary>Answered with a <see cref="TracePage"/>.</summary>
internal sealed record ReadTrace(string Reader, long From, int Limit) : ReaderRequest(Reader);

/// <summary>Let go of the devices, record that nobody is watching, and stop once that is durable.</summary>
internal sealed record Drain;
