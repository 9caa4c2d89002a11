namespace Satchel;

/// <summary>What a budget that carries was given in its earlier windows, under whatever amounts it then had.</summary>
/// <param name="Origin">The first window whose leftovers are carried.</param>
/// <param name="Since">The first window that has the present amount.</param>
/// <param name="Before">What the windows between the two were given in all.</param>
/// <param name="Largest">The most that one of them was given.</param>
internal readonly record struct Accrual(int Origin, int Since, decimal Before, decimal Largest)
{
    public static Accrual From(int window) => new(window, window, 0, 0);
}
