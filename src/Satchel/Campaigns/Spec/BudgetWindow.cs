using System.Globalization;
using System.Text.Json.Serialization;
using Satchel.Json;

namespace Satchel;

/// <summary>How much of a resource may be used in each window of time. If a resource has several, all hold.</summary>
[JsonConverter(typeof(SatchelJsonConverter))]
public sealed record BudgetWindow
{
    /// <summary>Creates a budget, such as <c>new("usd", 3000, every: "1mo")</c>.</summary>
    /// <param name="resource">The resource's name.</param>
    /// <param name="amount">What each window may use.</param>
    /// <param name="every">A length such as <c>1d</c>, or a number of periods such as <c>24</c>. Null never refills.</param>
    /// <exception cref="SatchelException">The amount is out of range, or <paramref name="every"/> is neither.</exception>
    public BudgetWindow(string resource, decimal amount, string? every = null)
    {
        ArgumentNullException.ThrowIfNull(resource);
        Resource = resource;
        Amount = amount;
        if (every?.Trim() is [.., >= '0' and <= '9'] number)
        {
            Periods = (int)NumberText.Whole(number, 1, Limits.Periods, $"{Field}.every");
        }
        else if (every is not null)
        {
            Length = PeriodLength.Parse(every, $"{Field}.every");
        }

        Every = Length?.ToString() ?? Periods?.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>The resource's name.</summary>
    public string Resource { get; }

    /// <summary>What each window may use.</summary>
    public decimal Amount { get; init => field = Check.Amount(value, Field); }

    /// <summary>How often it refills: a length, or a number of periods. Null for a budget of the whole campaign.</summary>
    public string? Every { get; }

    /// <summary>Whether what a window leaves goes on to the next.</summary>
    public bool Carry { get => GivenCarry ?? false; init => GivenCarry = value; }

    /// <summary>Null unless <see cref="Carry"/> was set, so that a change of one window's amount can leave it as it is.</summary>
    internal bool? GivenCarry { get; init; }

    internal PeriodLength? Length { get; }

    internal int? Periods { get; }

    internal string Field => $"budgets.{Check.Printable(Resource)}";

    /// <summary>Whether both are the same budget.</summary>
    public bool Equals(BudgetWindow? other) =>
        other is not null && (Resource, Amount, Every, Carry) == (other.Resource, other.Amount, other.Every, other.Carry);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Resource, Amount, Every, Carry);
}
