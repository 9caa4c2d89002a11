using System.Diagnostics.CodeAnalysis;

namespace Satchel;

/// <summary>What has been earned, and what is used and held of each budget, in exact decimals. Reserve, then settle.</summary>
internal sealed class Ledger
{
    private Terms _terms;

    /// <summary>Opens in some period. Nothing is carried from the windows before it.</summary>
    public Ledger(Terms terms, int period) => Amend(terms, period);

    public decimal Reward { get; private set; }

    public Accounts Accounts { get; } = new();

    /// <summary>What a decision of a period may hold.</summary>
    public decimal Free(int resource, int period) => Accounts.Free(resource, period);

    /// <summary>Whether what is free covers one unit of the most that any arm uses; a quick way to know that all fit.</summary>
    public bool AllFit(int period) => Covers(_terms.LargestUse, period);

    /// <summary>Whether what is free covers one unit of the arm's max.</summary>
    public bool Fits(int arm, int period) => Covers(_terms.MaxUse[arm], period);

    [MemberNotNull(nameof(_terms))]
    public void Amend(Terms terms, int period)
    {
        _terms = terms;
        Accounts.Amend(terms, period);
    }

    public void Hold(int period, Amounts amounts, bool takeBack = false) => Post(period, amounts, isHold: true, takeBack);

    public void Settle(int period, decimal reward, Amounts used, bool takeBack)
    {
        Reward += takeBack ? -reward : reward;
        Post(period, used, isHold: false, takeBack);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Reward);
        Accounts.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        Reward = reader.ReadDecimal();
        Accounts.Restore(reader);
    }

    /// <summary>Whether what is free covers these amounts, by resource.</summary>
    public bool Covers(decimal[] use, int period)
    {
        for (int resource = 0; resource < use.Length; resource++)
        {
            if (Free(resource, period) < use[resource])
            {
                return false;
            }
        }

        return true;
    }

    private void Post(int period, Amounts amounts, bool isHold, bool takeBack)
    {
        foreach (var (resource, amount) in amounts.Items)
        {
            decimal change = takeBack ? -amount : amount;
            Accounts.Post(period, _terms.IndexOfResource(resource), isHold ? 0 : change, isHold ? change : 0);
        }
    }
}
