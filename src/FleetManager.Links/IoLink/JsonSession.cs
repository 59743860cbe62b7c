using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace FleetManager.Links.IoLink;

/// <summary>The routes of a JSON master, under its base path and behind its login.</summary>
internal sealed class JsonSession : IDisposable
{
    private const string BalluffLoginPath = "/api/balluff/v1/users/login";

    private readonly JsonMasterAddress _address;
    private readonly MasterHttp _http;

    public JsonSession(JsonMasterAddress address, TimeProvider time)
    {
        (_address, _http) = (address, new MasterHttp(address, time));
        if (address is { Login: { } login, LoginKind: LoginKind.Basic })
        {
            var pair = Encoding.UTF8.GetBytes($"{login.User}:{login.Password}");
            _http.Authorization = new("Basic", Convert.ToBase64String(pair));
        }
    }

    /// <param name="json">The body to post, or null to get.</param>
    public async Task<HttpReply> SendAsync(string route, string? json, CancellationToken cancel)
    {
        var tokenLogin = _address.LoginKind == LoginKind.Balluff ? _address.Login : null;
        if (tokenLogin is not null && _http.Authorization is null)
        {
            await LogInAsync(tokenLogin, cancel);
        }

        var reply = await _http.SendAsync(_address.BasePath + route, json, cancel);
        if (tokenLogin is not null && reply.Status == HttpStatusCode.Unauthorized)
        {
            // The token has run out. The master has turned the request away unread, so even a write may follow.
            await LogInAsync(tokenLogin, cancel);
            reply = await _http.SendAsync(_address.BasePath + route, json, cancel);
        }

        return reply.Status == HttpStatusCode.Unauthorized
            ? throw _address.LoginRefused(tokenLogin is null ? ", and for a Balluff master add ?login=balluff" : "")
            : reply;
    }

    public void Dispose() => _http.Dispose();

    private async Task LogInAsync(MasterLogin login, CancellationToken cancel)
    {
        _http.Authorization = null;
        var account = new JsonObject { ["username"] = login.User, ["password"] = login.Password };
        var reply = await _http.SendAsync(BalluffLoginPath, account.ToJsonString(), cancel);
        if (!reply.IsSuccess)
        {
            throw reply.Status == HttpStatusCode.NotFound
                ? new LinkException($"{_address.Key} has no Balluff login; take login=balluff out of the address")
                : _address.LoginRefused();
        }

        var token = reply.Body.Member("bearer").Or(reply.Body.Member("token")).Or(reply.Body.Member("JSESSIONID"))
            .Text();
        _http.Authorization = token is { Length: > 0 } && !token.AsSpan().ContainsAnyExceptInRange('!', '~')
            ? new("Bearer", token)
            : throw _address.Nonsense("no usable token in answer to the login");
    }
}
