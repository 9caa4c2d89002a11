namespace Satchel.Learning;

/// <summary>
/// What the other arms predict of an arm's log-odds, and the chance that the arms have little to do with each other.
/// </summary>
internal readonly record struct Prediction(double Mean, double Variance, double Unrelated);
