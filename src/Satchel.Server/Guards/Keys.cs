using System.Security.Cryptography;
using System.Text;

namespace Satchel.Server.Guards;

/// <summary>
/// What a caller may do, and, as an endpoint's metadata, what the endpoint needs. Each includes those before it.
/// </summary>
internal enum Role
{
    Anyone,

    /// <summary>Decides and records.</summary>
    Client,

    Admin,
}

/// <summary>The server's keys. They are compared in constant time, and nothing prints them.</summary>
public sealed class Keys
{
    public const string AdminVariable = "SATCHEL_ADMIN_KEY";
    public const string ClientVariable = "SATCHEL_CLIENT_KEY";

    private const int GoodLength = 16;

    private readonly byte[]? _admin;
    private readonly byte[]? _client;

    public Keys(string? admin, string? client)
    {
        (admin, client) = (AccessKey.Clean(admin, AdminVariable), AccessKey.Clean(client, ClientVariable));
        if (admin is not null && admin == client)
        {
            throw SatchelException.Invalid(
                null, $"{AdminVariable} and {ClientVariable} are the same. Give clients a key of their own.");
        }

        _admin = admin is null ? null : Encoding.ASCII.GetBytes(admin);
        _client = client is null ? null : Encoding.ASCII.GetBytes(client);
    }

    public static Keys None { get; } = new(null, null);

    public bool AreSet => _admin is not null || _client is not null;

    public bool HasAdmin => _admin is not null;

    public bool AreShort => _admin?.Length < GoodLength || _client?.Length < GoodLength;

    public static Keys Read(Func<string, string?> variable) => new(variable(AdminVariable), variable(ClientVariable));

    /// <summary>What the holder of a key may do. With no keys set, every caller is the admin.</summary>
    internal Role RoleOf(ReadOnlySpan<char> offered) =>
        !AreSet || Matches(_admin, offered) ? Role.Admin : Matches(_client, offered) ? Role.Client : Role.Anyone;

    /// <summary>A signature that only a holder of the admin key can make, and that does not tell the key.</summary>
    internal string Sign(string text) => Convert.ToHexStringLower(HMACSHA256.HashData(_admin!, Encoding.UTF8.GetBytes(text)));

    /// <summary>The time depends on the length of what was offered alone, so it tells neither the key nor its length.</summary>
    private static bool Matches(byte[]? key, ReadOnlySpan<char> offered)
    {
        if (key is null || !Ascii.IsValid(offered))
        {
            return false;
        }

        Span<byte> both = offered.Length <= 256 ? stackalloc byte[2 * offered.Length] : new byte[2 * offered.Length];
        for (int i = 0; i < offered.Length; i++)
        {
            both[i] = (byte)offered[i];
            both[offered.Length + i] = key[i % key.Length];
        }

        return CryptographicOperations.FixedTimeEquals(both[..offered.Length], both[offered.Length..])
            & (offered.Length == key.Length);
    }
}
