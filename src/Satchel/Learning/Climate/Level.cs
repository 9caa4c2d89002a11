namespace Satchel.Learning;

/// <summary>What some outcomes say of one entry of one arm.</summary>
/// <param name="Rate">Their mean, as a share of the arm's max.</param>
/// <param name="Worth">How many independent all-or-nothing units would say as much.</param>
/// <param name="Units">The real units, as far as they have not faded.</param>
internal readonly record struct Level(double Rate, double Worth, double Units)
{
    /// <summary>The variance of one all-or-nothing unit.</summary>
    public double Variance => Rate * (1 - Rate);

    public Level Plus(in Level other)
    {
        double worth = Worth + other.Worth;
        return worth > 0 ? new(Rate + ((other.Rate - Rate) * (other.Worth / worth)), worth, Units + other.Units) : this;
    }

    /// <summary>What it still says once the log-odds have wandered by some variance, and some half-lives have gone by.</summary>
    public Level Faded(double wander, double halfLives) => wander == 0 && halfLives == 0
        ? this
        : Times((halfLives > 0 ? double.Exp2(-halfLives) : 1) / (1 + (Worth * wander * Variance)));

    public Level Times(double part) => new(Rate, part * Worth, part * Units);

    /// <summary>
    /// Twice the log-likelihood that is gained by giving two levels a rate each. It is about χ² if they are the same.
    /// </summary>
    public static double Deviance(in Level first, in Level second)
    {
        double rate = first.Plus(second).Rate;
        return 2 * ((first.Worth * Divergence(first.Rate, rate)) + (second.Worth * Divergence(second.Rate, rate)));
    }

    public static double Divergence(double seen, double rate) => Term(seen, rate) + Term(1 - seen, 1 - rate);

    // Adding the linear part keeps each term from being negative, so rounding cannot be multiplied up by a large worth.
    private static double Term(double seen, double rate) =>
        seen > 0 && rate > 0 ? Math.Max(0, (seen * Math.Log(seen / rate)) - seen + rate) : rate;
}
