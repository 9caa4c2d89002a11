using System.Runtime.InteropServices;
using Satchel.Numerics;

namespace Satchel.Storage.History;

/// <summary>What the decisions in one stretch of a campaign came to. Sums are decimals, so that corrections are exact.</summary>
internal sealed class Slice
{
    private readonly Dictionary<int, decimal> _served = [];
    private decimal[] _used = [];
    private double[] _prices = [];
    private long _plans;

    public decimal Demand { get; private set; }

    /// <summary>The periods or requests whose demand is known.</summary>
    public long Known { get; private set; }

    /// <summary>The units that all arms but <c>none</c> served.</summary>
    public decimal Served { get; private set; }

    public decimal Reward { get; private set; }

    /// <summary>Of its latest request.</summary>
    public (int Period, DateTimeOffset Time) Latest { get; private set; }

    public decimal ServedBy(int arm) => _served.GetValueOrDefault(arm);

    public decimal Used(int resource) => resource < _used.Length ? _used[resource] : 0;

    /// <summary>The mean over the plans that were made, or NaN if none was.</summary>
    public double ShadowPrice(int resource) => (resource < _prices.Length ? _prices[resource] : 0) / _plans;

    public void Count(decimal demand, int known) => (Demand, Known) = (Demand + demand, Known + known);

    public void Reach(int period, DateTimeOffset time) => Latest = time >= Latest.Time ? (period, time) : Latest;

    public void Earn(decimal reward) => Reward += reward;

    public void Serve(int arm, decimal units)
    {
        if (arm != Terms.None)
        {
            Served += units;
            CollectionsMarshal.GetValueRefOrAddDefault(_served, arm, out _) += units;
        }
    }

    public void Use(int resource, decimal amount)
    {
        Array.Resize(ref _used, Math.Max(_used.Length, resource + 1));
        _used[resource] += amount;
    }

    public void Price(double[] shadowPrices, long plans = 1)
    {
        Array.Resize(ref _prices, Math.Max(_prices.Length, shadowPrices.Length));
        _plans += plans;
        for (int resource = 0; resource < shadowPrices.Length; resource++)
        {
            _prices[resource] += shadowPrices[resource];
        }
    }

    public void Absorb(Slice other)
    {
        (Demand, Known, Reward) = (Demand + other.Demand, Known + other.Known, Reward + other.Reward);
        Reach(other.Latest.Period, other.Latest.Time);
        Price(other._prices, other._plans);
        foreach (var (arm, units) in other._served)
        {
            Serve(arm, units);
        }

        foreach (var (resource, amount) in other._used.Index())
        {
            Use(resource, amount);
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<decimal>([Demand, Served, Reward]);
        writer.WriteArray<long>([Known, _plans, Latest.Period, Latest.Time.UtcTicks]);
        writer.WriteArray<decimal>(_used);
        writer.WriteArray<double>(_prices);
        writer.WriteArray<int>([.. _served.Keys]);
        writer.WriteArray<decimal>([.. _served.Values]);
    }

    public void Restore(BinaryReader reader)
    {
        var (sums, counts) = (reader.ReadArray<decimal>(), reader.ReadArray<long>());
        (Demand, Served, Reward, Known, _plans) = (sums[0], sums[1], sums[2], counts[0], counts[1]);
        Latest = ((int)counts[2], new DateTimeOffset(counts[3], TimeSpan.Zero));
        (_used, _prices) = (reader.ReadArray<decimal>(), reader.ReadArray<double>());
        foreach (var (arm, units) in reader.ReadArray<int>().Zip(reader.ReadArray<decimal>()))
        {
            _served.Add(arm, units);
        }
    }
}
