using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Satchel.Cli.Hosting;

namespace Satchel.Cli.Live;

/// <summary>The certificate for an https address, in PEM files as certificate authorities issue them.</summary>
internal sealed class CertificateFlags
{
    public Option<string?> Chain { get; } =
        Flags.Text("--certificate", "PEM", "For https: the certificate, followed by its chain.");

    public Option<string?> Key { get; } =
        Flags.Text("--certificate-key", "PEM", "Its private key, unless the same file holds it.");

    public X509Certificate2Collection? Read(ParseResult arguments, Shell shell)
    {
        string? key = arguments.GetValue(Key);
        if (arguments.GetValue(Chain) is not { } file)
        {
            return key is null ? null : throw SatchelException.Invalid(Key.Name, $"{Key.Name} needs {Chain.Name}.");
        }

        try
        {
            // Windows cannot serve with a key that was read from PEM until it has been through PKCS #12.
            using var own = X509Certificate2.CreateFromPemFile(shell.PathOf(file), shell.PathOf(key ?? file));
            X509Certificate2Collection chain = [];
            chain.ImportFromPemFile(shell.PathOf(file));
            chain[0] = X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), password: null);
            return chain;
        }
        catch (Exception failure)
            when (failure is CryptographicException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw SatchelException.Invalid(Chain.Name, $"The certificate {file} and its key cannot be read. {failure.Message}");
        }
    }
}
