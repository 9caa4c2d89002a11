namespace Satchel.Forecasting;

/// <summary>What an occasion's size chiefly rests on.</summary>
internal enum SizeSource
{
    Nothing,
    Given,
    Earlier,
    Demand,
}
