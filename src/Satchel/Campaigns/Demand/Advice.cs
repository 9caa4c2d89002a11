namespace Satchel;

/// <summary>Someone's prediction of a campaign's total demand.</summary>
/// <param name="Total">The best guess.</param>
/// <param name="Range">Its 80% range. With one it is weighed against the forecaster, and with none it replaces it.</param>
internal sealed record Advice(double Total, (double Low, double High)? Range = null)
{
    /// <summary>The most demand that it expects.</summary>
    public double Most => Range?.High ?? Total;

    /// <summary>Advice as a user gives it. Refuses half a range, or one that does not hold its guess.</summary>
    public static Advice Of(double guess, double? low, double? high, string guessName = "total") => (low, high) switch
    {
        (null, null) => new(guess),
        (null, _) or (_, null) => throw SatchelException.Invalid(
            low is null ? "low" : "high", $"A range needs both low and high, but {(low is null ? "low" : "high")} is missing."),
        _ when low >= high => throw SatchelException.Invalid(
            "high", $"high is {high}, but it must be above low, which is {low}. If you are certain, leave out both."),
        _ when guess < low || guess > high => throw SatchelException.Invalid(
            guessName, $"{guessName} is {guess}, but it must lie in its range, from {low} to {high}."),
        ({ } least, { } most) => new(guess, (least, most)),
    };

    public Advice Plus(double past) => new(Total + past, Range is var (low, high) ? (low + past, high + past) : null);
}
