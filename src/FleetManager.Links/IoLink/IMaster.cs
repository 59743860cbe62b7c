using FleetManager.Domain.IoLink;

namespace FleetManager.Links.IoLink;

/// <summary>An IO-Link master. Its heads may be of any model, and share one connection to it.</summary>
public abstract record MasterAddress : LinkAddress
{
    /// <summary>Makes a client, which connects and logs in with its first request.</summary>
    public abstract IMaster CreateClient();
}

/// <summary>
/// One kept-alive connection to a master, for one caller at a time. Every call has a deadline. After a
/// <see cref="LinkException"/> the client is disposed, and a new one made. No request that changes anything is ever
/// sent twice.
/// </summary>
public interface IMaster : IDisposable
{
    /// <exception cref="LinkException">The master is out of reach, refuses the login, or makes no sense.</exception>
    Task<MasterReply> AskAsync(int port, MasterRequest request, CancellationToken cancel);

    /// <summary>Reads several ports' process data, in one exchange where the master can.</summary>
    async Task<IReadOnlyList<MasterReply>> ReadInputsAsync(IReadOnlyList<int> ports, CancellationToken cancel)
    {
        var replies = new List<MasterReply>();
        foreach (var port in ports)
        {
            replies.Add(await AskAsync(port, new MasterRequest.ReadInput(), cancel));
        }

        return replies;
    }
}
