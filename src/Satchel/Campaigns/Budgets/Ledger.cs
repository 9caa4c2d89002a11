using System.Diagnostics.CodeAnalysis;
using Satchel.Numerics;

namespace Satchel;

/// <summary>What has been earned, and what is used and held of each budget, in exact decimals. Reserve, then settle.</summary>
internal sealed class Ledger
{
    private Terms _terms;
    private decimal[] _used = [], _held = [];

    public Ledger(Terms terms) => Amend(terms);

    public decimal Reward { get; private set; }

    public decimal Budget(int resource) => _terms.Spec.Budgets.Items[resource].Amount;

    public decimal Used(int resource) => _used[resource];

    public decimal Held(int resource) => _held[resource];

    public decimal Free(int resource) => Math.Max(0, Budget(resource) - _used[resource] - _held[resource]);

    /// <summary>Whether what is free covers one unit of the most that any arm uses; a quick way to know that all fit.</summary>
    public bool AllFit() => Covers(_terms.LargestUse);

    /// <summary>Whether what is free covers one unit of the arm's max.</summary>
    public bool Fits(int arm) => Covers(_terms.MaxUse[arm]);

    [MemberNotNull(nameof(_terms))]
    public void Amend(Terms terms)
    {
        _terms = terms;
        Array.Resize(ref _used, terms.Resources.Length);
        Array.Resize(ref _held, terms.Resources.Length);
    }

    public void Hold(Amounts amounts) => Post(_held, amounts, takeBack: false);

    public void Release(Amounts amounts) => Post(_held, amounts, takeBack: true);

    public void Settle(decimal reward, Amounts used, bool takeBack)
    {
        Reward += takeBack ? -reward : reward;
        Post(_used, used, takeBack);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Reward);
        writer.WriteArray<decimal>(_used);
        writer.WriteArray<decimal>(_held);
    }

    public void Restore(BinaryReader reader)
    {
        Reward = reader.ReadDecimal();
        _used = reader.ReadArray<decimal>();
        _held = reader.ReadArray<decimal>();
    }

    private bool Covers(decimal[] use)
    {
        for (int resource = 0; resource < use.Length; resource++)
        {
            if (Free(resource) < use[resource])
            {
                return false;
            }
        }

        return true;
    }

    private void Post(decimal[] column, Amounts amounts, bool takeBack)
    {
        foreach (var (resource, amount) in amounts.Items)
        {
            column[_terms.IndexOfResource(resource)] += takeBack ? -amount : amount;
        }
    }
}
