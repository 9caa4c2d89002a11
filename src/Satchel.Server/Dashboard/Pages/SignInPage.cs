using Satchel.Reports;
using Satchel.Server.Dashboard.Parts;
using Satchel.Server.Guards;

namespace Satchel.Server.Dashboard.Pages;

internal static class SignInPage
{
    /// <param name="next">Where the person was going.</param>
    /// <param name="fault">What was wrong with the key that they gave.</param>
    public static Html Of(string next, string? fault) => Html.Of($"""
        <form class="card sign-in" method="post" action="{Paths.SignIn}">
        <h1>Sign in</h1>
        <label>Admin key<input type="password" name="key" autocomplete="current-password" required autofocus></label>
        {Blocks.Hidden("next", next)}
        <p class="fault" role="alert">{fault}</p>
        <button class="primary">Sign in</button>
        <p class="note">The key is the <code>{Keys.AdminVariable}</code> that the server was started with.</p>
        </form>
        """);
}
