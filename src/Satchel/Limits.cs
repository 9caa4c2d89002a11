namespace Satchel;

/// <summary>The most that a campaign may hold. Each is far above real use, and keeps memory bounded.</summary>
internal static class Limits
{
    public const int Arms = 10_000;
    public const int Resources = 32;
    public const int Features = 64;
    public const int CategoryLength = 256;
    public const double FeatureNumber = 1e30;

    /// <summary>Features × arms × (resources + 1), which sets the size of the model.</summary>
    public const int FeatureEffects = 100_000;

    public const int Periods = 10_000_000;
    public const int HistoryPeriods = 1_000_000;
    public const int NameLength = 128;
    public const int OpenDecisions = 1_000_000;
    public const int AwaitedRewards = 100_000;

    /// <summary>The largest amount, and the largest demand of one period.</summary>
    public const decimal Amount = 1e15m;

    public const int AmountPlaces = 12;
}
