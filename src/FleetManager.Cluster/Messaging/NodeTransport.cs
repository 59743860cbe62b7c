using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport;
using Google.Protobuf;

namespace FleetManager.Cluster.Messaging;

/// <summary>
/// Akka's own transport, but a connection that is reset has merely failed. Akka would take it that the other node has
/// shut down, drop the system messages that it was to repeat, and tell their senders that living actors there are dead.
/// Sharding would then give that node's links to others. A node that does shut down says so in a message.
/// </summary>
internal sealed class NodeTransport : Transport
{
    private const string AkkasTransport = "Akka.Remote.Transport.DotNetty.TcpTransport, Akka.Remote";

    private readonly Transport _inner;

    public NodeTransport(ActorSystem system, Config config)
    {
        _inner = config.GetBoolean("enable-ssl") ? new TlsTransport(system, config) : CreateAkkas(system, config);
        (System, Config) = (system, config);
    }

    public static string Hocon { get; } =
        $"akka.remote.dot-netty.tcp.transport-class = \"{typeof(NodeTransport).AssemblyQualifiedName}\"";

    public override string SchemeIdentifier => _inner.SchemeIdentifier;

    public override long MaximumPayloadBytes => _inner.MaximumPayloadBytes;

    public static Transport CreateAkkas(ActorSystem system, Config config) =>
        (Transport)Activator.CreateInstance(Type.GetType(AkkasTransport, throwOnError: true)!, system, config)!;

    public override async Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen()
    {
        var (address, inner) = await _inner.Listen();
        var outer = new TaskCompletionSource<IAssociationEventListener>();
        _ = PassOnAsync(outer.Task, inner, listener => new AssociationListener(listener));
        return (address, outer);
    }

    public override bool IsResponsibleFor(Address remote) => _inner.IsResponsibleFor(remote);

    public override async Task<AssociationHandle> Associate(Address remoteAddress) =>
        new Handle(await _inner.Associate(remoteAddress));

    public override Task<bool> Shutdown() => _inner.Shutdown();

    private static async Task PassOnAsync<T>(Task<T> given, TaskCompletionSource<T> inner, Func<T, T> wrap) =>
        inner.SetResult(wrap(await given));

    private sealed class AssociationListener(IAssociationEventListener outer) : IAssociationEventListener
    {
        public void Notify(IAssociationEvent ev) =>
            outer.Notify(ev is InboundAssociation call ? new InboundAssociation(new Handle(call.Association)) : ev);
    }

    private sealed class Handle : AssociationHandle
    {
        private readonly AssociationHandle _inner;

        public Handle(AssociationHandle inner)
            : base(inner.LocalAddress, inner.RemoteAddress)
        {
            _inner = inner;
            _ = PassOnAsync(ReadHandlerSource.Task, inner.ReadHandlerSource, listener => new HandleListener(listener));
        }

        public override bool Write(ByteString payload) => _inner.Write(payload);

        [Obsolete("Akka calls it, through the overload that logs a reason.")]
        public override void Disassociate() => _inner.Disassociate();
    }

    private sealed class HandleListener(IHandleEventListener outer) : IHandleEventListener
    {
        public void Notify(IHandleEvent ev) =>
            outer.Notify(ev is Disassociated ? new Disassociated(DisassociateInfo.Unknown) : ev);
    }
}
