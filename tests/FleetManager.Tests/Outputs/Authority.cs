using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Outputs;

/// <summary>A plant's own certificate authority, with its files in a scratch folder.</summary>
internal sealed class Authority : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly X509Certificate2 _root;

    public Authority()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=Plant {Guid.NewGuid()}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        _root = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(PathOf("ca.pem"), _root.ExportCertificatePem());
    }

    /// <summary>With forward slashes, so that it can stand in JSON as it is.</summary>
    public string PathOf(string name) => _scratch.PathOf(name).Replace('\\', '/');

    /// <summary>Writes NAME.pem, NAME.key and NAME.pfx, whose password is "open", for one IP address.</summary>
    public X509Certificate2 Issue(string name, string address = "127.0.0.1")
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Parse(address));
        request.CertificateExtensions.Add(names.Build());
        using var issued = request.Create(_root, _root.NotBefore, _root.NotAfter, RandomNumberGenerator.GetBytes(8));
        using var withKey = issued.CopyWithPrivateKey(key);
        File.WriteAllText(PathOf($"{name}.pem"), issued.ExportCertificatePem());
        File.WriteAllText(PathOf($"{name}.key"), key.ExportPkcs8PrivateKeyPem());
        File.WriteAllBytes(PathOf($"{name}.pfx"), withKey.Export(X509ContentType.Pfx, "open"));
        return X509CertificateLoader.LoadPkcs12FromFile(PathOf($"{name}.pfx"), "open");
    }

    public void Dispose()
    {
        _root.Dispose();
        _scratch.Dispose();
    }
}
