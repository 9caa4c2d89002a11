namespace Satchel.Learning;

/// <summary>Which entries of an outcome are known.</summary>
internal readonly record struct Known(bool Reward, bool Use)
{
    public bool IsAll => Reward && Use;

    public bool Has(int entry) => entry == 0 ? Reward : Use;
}
