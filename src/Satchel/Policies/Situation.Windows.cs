using Satchel.Forecasting;
using Satchel.Planning;

namespace Satchel.Policies;

// What is left of the budgets, and the demand that it has to last for.
public sealed partial class Situation
{
    private Lookahead? _ahead;
    private Runway? _runway;

    // Whether the outlook belongs to the period, as it does not during a lesson.
    private bool _choosing;

    /// <summary>The part of the demand to come that open decisions already cover. Only a status has any.</summary>
    internal double Covered { get; set; }

    internal Accounts Accounts => _ledger.Accounts;

    /// <summary>The last period before the first of the windows that set a pace ends.</summary>
    internal int Deadline => Terms.Refills ? Runway.Paces.Min(pace => pace.Until) : Spec.Periods;

    private Runway Runway =>
        _runway ??= new Runway(this, _ahead?.Period == Period ? _ahead : _ahead = new Lookahead(Terms, Period), Accounts);

    /// <summary>
    /// What is left of a budget, once the open decisions have used what they are expected to. Where budgets refill, it is what
    /// the <see cref="Remaining"/> demand would use at the pace that the windows allow now. Their ratio is that pace.
    /// </summary>
    public double Left(int resource) => Terms.Refills && _choosing
        ? Runway.Paces[resource].PerUnit * Math.Max(Remaining.Mean - Covered, 1e-9 * Remaining.Mean)
        : LeftIn(Accounts.Tightest(resource, Period).At(Math.Clamp(Period, 1, Spec.Periods)), resource);

    /// <summary>What each unit of demand may use of a resource now.</summary>
    internal double Pace(int resource) => Terms.Refills ? Runway.Paces[resource].PerUnit : Left(resource) / Remaining.Mean;

    /// <summary>The last period of the window that sets a resource's pace.</summary>
    internal int Until(int resource) => Terms.Refills ? Runway.Paces[resource].Until : Spec.Periods;

    /// <summary>What is left in a window, once its open decisions have used what they are expected to.</summary>
    internal double LeftIn(in Balance balance, int resource)
    {
        double held = (double)Accounts.Held(resource), awaited = 0;
        for (int arm = 0; held > 0 && arm < Arms; arm++)
        {
            awaited += Evidence.Awaited(arm) * MeanUse(arm, resource);
        }

        double share = held > 0 ? (double)balance.Held / held : 0;
        return Math.Max(0, (double)(balance.Credit - balance.Used) - (share * Math.Min(held, awaited)));
    }

    /// <summary>The demand from now to the end of a period. Advice, or a surprise in this period, scales the forecast.</summary>
    internal Forecast DemandUpTo(int last)
    {
        int sight = Terms.LastInSight(Period);
        if (last == sight || (last > sight && Spec.HasEnd))
        {
            return Remaining;
        }

        if (last == Period)
        {
            return Outlook.Next;
        }

        var forecast = _demand.Predict(Period, Period, last);
        double present = DemandIn(Period, Period), later = DemandIn(Period, sight) - present;
        double part = later > 1e-9 ? Math.Max(0, forecast.Mean - present) / later : (last - Period) / (double)(sight - Period);
        double mean = Outlook.Next.Mean + (part * Math.Max(0, Remaining.Mean - Outlook.Next.Mean));
        return forecast.IsNegligible ? new Forecast(mean) : forecast.Times(mean / forecast.Mean);
    }

    /// <summary>The forecast demand of some periods ahead.</summary>
    internal double DemandIn(int first, int last) => _demand.Predict(Period, first, last).Mean;
}
