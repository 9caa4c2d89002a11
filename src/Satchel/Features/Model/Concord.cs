using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>
/// The correlation of an entry's residuals with the reward's. It is 1 for a coupon's cost, which comes with the sale: to hope for
/// more sales without their cost would favour the dearest coupon.
/// </summary>
internal sealed class Concord
{
    /// <summary>The sums keep this part of their weight at each fit, since a rough model's errors are correlated too.</summary>
    private const double Memory = 0.8;

    private const double Close = 0.7;

    private double _products, _squares, _rewardSquares;

    /// <summary>As of the latest fit.</summary>
    public double Correlation { get; private set; }

    /// <summary>Whether the entry mostly comes with the reward.</summary>
    public bool IsClose => Correlation > Close;

    public void Add(double residual, double ofReward)
    {
        _products += residual * ofReward;
        _squares += residual * residual;
        _rewardSquares += ofReward * ofReward;
    }

    public void Settle()
    {
        double scale = Math.Sqrt(_squares * _rewardSquares);
        Correlation = scale > 0 ? Math.Clamp(_products / scale, -1, 1) : Correlation;
        (_products, _squares, _rewardSquares) = (Memory * _products, Memory * _squares, Memory * _rewardSquares);
    }

    public void Save(BinaryWriter writer) => writer.WriteArray<double>([_products, _squares, _rewardSquares, Correlation]);

    public void Restore(BinaryReader reader)
    {
        double[] saved = reader.ReadArray<double>();
        (_products, _squares, _rewardSquares, Correlation) = (saved[0], saved[1], saved[2], saved[3]);
    }
}
