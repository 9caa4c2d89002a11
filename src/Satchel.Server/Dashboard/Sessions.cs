using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Satchel.Server.Guards;
using Satchel.Server.Http;

namespace Satchel.Server.Dashboard;

/// <summary>
/// Remembers that a browser gave the admin key. Its cookie holds an expiry signed with that key and never the key, so every
/// server with the same key honours it, none stores it, and a new key ends every session.
/// </summary>
internal sealed class Sessions(Keys keys, TimeProvider clock)
{
    private static readonly TimeSpan Life = TimeSpan.FromHours(12);

    public Keys Keys => keys;

    public static void End(HttpContext context) =>
        context.Response.Cookies.Delete(CookieName(context.Request), Options(context.Request));

    public bool IsAdmin(HttpRequest request) =>
        keys.RoleOf(Gate.KeyOf(request)) == Role.Admin || (request.Cookies[CookieName(request)] is { } token && IsValid(token));

    public bool TryBegin(HttpContext context, string key)
    {
        if (keys.RoleOf(key) != Role.Admin)
        {
            return false;
        }

        if (keys.HasAdmin)
        {
            string token = Token((clock.GetUtcNow() + Life).ToUnixTimeSeconds());
            context.Response.Cookies.Append(CookieName(context.Request), token, Options(context.Request));
        }

        return true;
    }

    /// <summary>Browsers share cookies between ports, and two servers on one host must not sign each other out.</summary>
    private static string CookieName(HttpRequest request) => FormattableString.Invariant($"satchel{request.Host.Port}");

    /// <summary>The Origin tells of https where a proxy has ended it.</summary>
    private static CookieOptions Options(HttpRequest request) => new()
    {
        Path = $"{request.Prefix()}/",
        HttpOnly = true,
        SameSite = SameSiteMode.Strict,
        Secure = request.IsHttps || request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal),
    };

    private bool IsValid(string token) =>
        keys.HasAdmin
        && long.TryParse(token.Split('.')[0], NumberStyles.None, CultureInfo.InvariantCulture, out long expiry)
        && expiry > clock.GetUtcNow().ToUnixTimeSeconds()
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(token), Encoding.UTF8.GetBytes(Token(expiry)));

    private string Token(long expiry)
    {
        string seconds = expiry.ToString(CultureInfo.InvariantCulture);
        return $"{seconds}.{keys.Sign($"dashboard session until {seconds}")}";
    }
}
