namespace Satchel;

/// <summary>An arm, by its index in <see cref="Terms"/>, and its share of the traffic.</summary>
internal readonly record struct ArmShare(int Arm, double Share);
