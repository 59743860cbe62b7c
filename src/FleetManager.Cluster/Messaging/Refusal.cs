using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace FleetManager.Cluster.Messaging;

/// <summary>
/// Takes the place of those of Akka's serializers that build whatever type the sender names. Akka's own setting keeps
/// a node from sending such messages, but not from reading them.
/// </summary>
internal abstract class Refusal(ExtendedActorSystem system, int identifier) : Serializer(system)
{
    public static string Hocon { get; } = $$"""
        akka.actor.serializers {
            json = "{{typeof(OfJson).AssemblyQualifiedName}}"
            proto = "{{typeof(OfProtobuf).AssemblyQualifiedName}}"
            daemon-create = "{{typeof(OfDeployment).AssemblyQualifiedName}}"
        }
        """;

    public override int Identifier => identifier;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) => throw Refused();

    public override object FromBinary(byte[] bytes, Type type) => throw Refused();

    private static SerializationException Refused() => new("Only registered types of message pass between nodes.");

    private sealed class OfJson : Refusal
    {
        /// <summary>Akka hands this one the settings of the serializer that it replaces.</summary>
        public OfJson(ExtendedActorSystem system, Config _)
            : base(system, 1)
        {
        }
    }

    private sealed class OfProtobuf(ExtendedActorSystem system) : Refusal(system, 2);

    private sealed class OfDeployment(ExtendedActorSystem system) : Refusal(system, 3);
}
