namespace Satchel.Features;

/// <summary>The log-likelihood of one cell's effect on one arm, to second order about the present effects.</summary>
internal struct Moments
{
    public double Gradient;

    public double Precision;

    /// <summary>The second derivative that it shares with the next cell, from numbers that lie between the two.</summary>
    public double Coupling;

    /// <summary>The weight of a cell's examples on an arm: its row of the second derivatives, summed.</summary>
    public static double Mass(Moments[] all, int at, int arms) =>
        all[at].Precision + all[at].Coupling + (at >= arms ? all[at - arms].Coupling : 0);
}
