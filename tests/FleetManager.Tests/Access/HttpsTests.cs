using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FleetManager.Configuration;
using FleetManager.Serving;
using FleetManager.Tests.Cli;
using FleetManager.Tests.Configuration;
using FleetManager.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace FleetManager.Tests.Access;

public sealed class HttpsTests : IDisposable
{
    private const string ByDefault = "'Urls': 'https://127.0.0.1:0', 'Kestrel:Certificates:Default'";

    private readonly Scratch _scratch = new();
    private readonly string _thumbprint;

    public HttpsTests()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllBytes(_scratch.PathOf("line.pfx"), certificate.Export(X509ContentType.Pfx, "right"));
        File.WriteAllText(_scratch.PathOf("line.crt"), certificate.ExportCertificatePem());
        File.WriteAllText(_scratch.PathOf("line.key"), key.ExportPkcs8PrivateKeyPem());
        _thumbprint = certificate.Thumbprint;
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(ByDefault + ": { 'Path': 'line.pfx', 'Password': 'right' }")]
    [InlineData("'Kestrel': { 'Endpoints': { 'api': { 'Url': 'https://127.0.0.1:0', "
        + "'Certificate': { 'Path': 'line.crt', 'KeyPath': 'line.key' } } } }")]
    public async Task HTTPS_is_served_with_a_certificate_beside_the_file(string members)
    {
        await using var server = await Server.StartAsync(
            Read(members).Settings!, services => services.AddLogging(log => log.ClearProviders()), default);
        using var handler = new SocketsHttpHandler { UseProxy = false };
        handler.SslOptions.RemoteCertificateValidationCallback =
            (_, certificate, _, _) => certificate?.GetCertHashString() == _thumbprint;
        using var http = new HttpClient(handler);

        using var reply = await http.GetAsync($"{Assert.Single(server.Urls)}/api/v1/me");
        var untrusting = await Invocation.RunAsync("status", "--url", server.Urls[0]);

        Assert.Equal(HttpStatusCode.OK, reply.StatusCode);
        Assert.Contains("a certificate that this machine trusts", untrusting.Error);
    }

    [Theory]
    [InlineData("{ }", "Urls", "needs a certificate")]
    [InlineData("{ 'Path': 'lost.pfx' }", "Kestrel:Certificates:Default:Path", "lost.pfx' does not exist")]
    [InlineData("{ 'Path': 'line.crt', 'KeyPath': 'lost' }", "Kestrel:Certificates:Default:KeyPath", "does not exist")]
    [InlineData("{ 'Path': 'line.pfx', 'Password': 'wrong' }", "Kestrel:Certificates:Default:Path", "cannot be opened")]
    public void A_certificate_that_will_not_do_is_a_fault(string certificate, string key, string words) =>
        Config.AssertOneFault(Read($"{ByDefault}: {certificate}"), key, words);

    private ConfigurationResult Read(string members) => ConfigurationFile.Parse(
        $"{{ {members}, 'Fleet': {{ 'Readers': {{ }} }} }}".Replace('\'', '"'),
        _scratch.Folder,
        new Dictionary<string, string>());
}
