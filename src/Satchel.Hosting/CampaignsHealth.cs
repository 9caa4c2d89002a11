using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Satchel.Hosting;

/// <summary>Healthy while a command could be stored.</summary>
internal sealed class CampaignsHealth(ICampaigns campaigns) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken)
    {
        try
        {
            await campaigns.CheckHealthAsync(cancellationToken);
            return HealthCheckResult.Healthy();
        }
        catch (Exception failure) when (failure is StoreException or SatchelException)
        {
            return new HealthCheckResult(context.Registration.FailureStatus, failure.Message, failure);
        }
    }
}
