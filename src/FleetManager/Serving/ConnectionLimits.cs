using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;

namespace FleetManager.Serving;

/// <summary>Bounds what connections hold before and after the API sees them, here and in the kernel.</summary>
internal static class ConnectionLimits
{
    /// <summary>Above all limits on requests together. It keeps file handles for the readers and the journal.</summary>
    private const int MostConnections = 2000;

    private const int ReadBufferBytes = 16 * 1024;
    private const int Http2WindowBytes = 64 * 1024;

    /// <summary>Left to itself the kernel takes megabytes, and a slow client then looks like a stalled one.</summary>
    private const int SendBufferBytes = 192 * 1024;

    public static IServiceCollection AddConnectionLimits(this IServiceCollection services) => services
        .Configure<KestrelServerOptions>(kestrel =>
        {
            kestrel.Limits.MaxConcurrentConnections = MostConnections;
            kestrel.Limits.Http2.InitialConnectionWindowSize = Http2WindowBytes;
            kestrel.Limits.Http2.InitialStreamWindowSize = Http2WindowBytes;
        })
        .Configure<SocketTransportOptions>(sockets =>
        {
            sockets.MaxReadBufferSize = ReadBufferBytes;

            // The least that works. A write then ends only when the kernel has it all, which ResetUnlessWhole needs.
            sockets.MaxWriteBufferSize = 2;

            // A worker does its own sending, which would otherwise be queued to the threads that the readers use.
            sockets.UnsafePreferInlineScheduling = true;
            sockets.CreateBoundListenSocket = endpoint =>
            {
                var listener = SocketTransportOptions.CreateDefaultBoundListenSocket(endpoint);
                listener.SendBufferSize = SendBufferBytes;
                return listener;
            };
        });
}
