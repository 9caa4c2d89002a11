namespace Satchel.Forecasting;

/// <summary>A belief about an occasion's demand over the usual.</summary>
/// <param name="Times">The best guess.</param>
/// <param name="Variance">Its variance as a share of its square.</param>
/// <param name="Source">What it rests on.</param>
internal readonly record struct Size(double Times, double Variance, SizeSource Source)
{
    // A user's guess is good to about a third, a repeat to a quarter, and another holiday tells a little less.
    private const double OfGuess = 0.1, OfRepeat = 0.06, OfOtherHolidays = 0.08, OfNothing = 0.5;

    /// <summary>The weight of an occasion beside the next one of its name.</summary>
    private const double Kept = 0.6;

    /// <summary>What to expect of an occasion, after the earlier ones, which come oldest first.</summary>
    public static Size Expected(Occasion next, IReadOnlyList<Occasion> namesakes, IReadOnlyList<Occasion> holidays)
    {
        if (next.Times is { } given)
        {
            return new(given, OfGuess, SizeSource.Given);
        }

        if (!next.IsHoliday)
        {
            // One whose demand was not seen tells what it was said to be.
            return Mean(namesakes, Kept, 1, 0) is { } measured ? new(measured, OfRepeat, SizeSource.Earlier)
                : namesakes is [.., { Times: { } said }] ? new(said, OfGuess, SizeSource.Earlier)
                : new(1, OfNothing, SizeSource.Nothing);
        }

        // One day is a noisy measure, so a holiday leans on the others, and they lean on an ordinary day.
        return Mean(holidays, kept: 0.95, towards: 1, weight: 0.5) is not { } others ? new(1, OfOtherHolidays, SizeSource.Nothing)
            : Mean(namesakes, Kept, others, weight: 0.3) is { } own ? new(own, OfRepeat, SizeSource.Earlier)
            : new(others, OfOtherHolidays, SizeSource.Earlier);
    }

    /// <summary>
    /// The mean of the measured sizes, each by its usual demand, so that a holiday on a closed day tells nothing. It leans
    /// towards a size that has so many occasions' weight.
    /// </summary>
    private static double? Mean(IReadOnlyList<Occasion> earlier, double kept, double towards, double weight)
    {
        double sum = 0, total = 0, largest = 0;
        foreach (var occasion in earlier)
        {
            if (occasion.Measured is { } size)
            {
                (sum, total) = ((kept * sum) + (occasion.Evidence * size), (kept * total) + occasion.Evidence);
                largest = Math.Max(kept * largest, occasion.Evidence);
            }
        }

        return total > 0 ? (sum + (weight * largest * towards)) / (total + (weight * largest)) : null;
    }
}
