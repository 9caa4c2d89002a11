using Satchel.Features;

namespace Satchel;

/// <summary>A policy's answer as it is logged. Decisions are drawn from it.</summary>
/// <param name="Period">The period that it was made for.</param>
/// <param name="Advice">The predicted total demand that the policy was given.</param>
/// <param name="Mix">The arms that have a share, with <c>none</c> last. The shares sum to 1.</param>
/// <param name="ShadowPrices">By resource, what the policy thinks that one more unit would earn.</param>
internal sealed record Plan(int Period, double Advice, ArmShare[] Mix, double[] ShadowPrices)
{
    /// <summary>How many requests it may serve.</summary>
    public int Serves { get; init; } = 1;

    /// <summary>Per request: the arms worth playing, best first, for a request that rules out every arm of the mix.</summary>
    public int[] Fallbacks { get; init; } = [];

    /// <summary>With features: how it explores. Its mix is then only what the recent requests would get on average.</summary>
    public Tactics? Tactics { get; init; }
}
