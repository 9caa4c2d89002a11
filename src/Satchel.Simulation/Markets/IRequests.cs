namespace Satchel.Simulation;

/// <summary>The requests of one run, one after another, for a market in which they differ.</summary>
internal interface IRequests
{
    /// <summary>Moves to the next request, and tells what is known of it beforehand.</summary>
    FeatureValues Next();

    /// <summary>Writes what the present request earns and uses on an arm.</summary>
    void Serve(int arm, Span<double> totals);
}
