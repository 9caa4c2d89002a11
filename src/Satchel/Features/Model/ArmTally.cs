namespace Satchel.Features;

/// <summary>What has happened to one arm since it was last forgotten.</summary>
internal struct ArmTally
{
    public double Units;

    /// <summary>Its total reward, in maxes.</summary>
    public double Reward;

    /// <summary>The event before which its decisions teach nothing.</summary>
    public long ForgottenAt;

    /// <summary>The period of its latest change, or 0.</summary>
    public int ChangedAt;

    /// <summary>The outcomes of all arms at that change.</summary>
    public double UnitsAtChange;

    /// <summary>What optimism multiplies the variance of its level by, as of the latest fit.</summary>
    public double Neglect;
}
