using System.Security.Cryptography.X509Certificates;

namespace FleetManager.Hosting.Configuration;

/// <summary>The files with which a node proves itself, and trusts the others. Paths are absolute.</summary>
/// <param name="CaFile">The authority that signs all nodes.</param>
/// <param name="CertificateFile">A PFX file, or a PEM file if there is a <paramref name="KeyFile"/>.</param>
public sealed record ClusterTls(string CaFile, string CertificateFile, string? KeyFile = null, string? Password = null)
{
    /// <summary>This node's certificate, with its private key.</summary>
    public X509Certificate2 LoadCertificate() => CertificateFiles.LoadOwn(CertificateFile, KeyFile, Password).Own;

    public X509Certificate2Collection LoadAuthority() => CertificateFiles.LoadAuthority(CaFile);

    public override string ToString() => $"{CaFile} {CertificateFile}";
}
