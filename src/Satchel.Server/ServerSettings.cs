using System.Security.Cryptography.X509Certificates;
using Satchel.Server.Guards;

namespace Satchel.Server;

/// <summary>
/// Where a server listens and whom it serves. Nothing else configures it: no settings file and no ASP.NET variable.
/// </summary>
public sealed class ServerSettings
{
    /// <exception cref="SatchelException">The addresses would be open to others with no key, or lack a certificate.</exception>
    public ServerSettings(string urls, Keys keys, X509Certificate2Collection? certificates = null)
    {
        (Addresses, Keys, Certificates) = (Address.ParseAll(urls), keys, certificates);
        if (!keys.AreSet && Array.Find(Addresses, address => !address.IsLoopback) is { } open)
        {
            throw SatchelException.Invalid(
                "--urls",
                $"{open.Url} is not loopback, so others could spend the budgets. Set a key in {Keys.AdminVariable}.");
        }

        if (Array.Exists(Addresses, address => address.Secure) != (certificates is not null))
        {
            throw SatchelException.Invalid("--urls", $"An https address and --certificate each need the other.");
        }
    }

    public Address[] Addresses { get; }

    public Keys Keys { get; }

    /// <summary>Whether the dashboard says that its campaigns are simulated.</summary>
    public bool IsDemo { get; init; }

    /// <summary>The server's certificate with its private key, followed by the rest of its chain.</summary>
    public X509Certificate2Collection? Certificates { get; }

    /// <summary>What is allowed, but unwise.</summary>
    public IEnumerable<string> Warnings()
    {
        if (Keys.AreShort)
        {
            yield return "A key is shorter than 16 characters, and could be guessed. Make one with: openssl rand -hex 32";
        }

        if (Array.Find(Addresses, address => !address.IsLoopback && !address.Secure) is { } plain)
        {
            yield return $"{plain.Url} carries keys unencrypted. Use https, or a proxy that does.";
        }
    }
}
