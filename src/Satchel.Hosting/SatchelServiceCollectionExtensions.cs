using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Satchel;
using Satchel.Client;
using Satchel.Hosting;
using Satchel.Storage;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>
/// Adds <see cref="ICampaigns"/> to a host, as a singleton with a health check named <c>satchel</c>. It uses the host's
/// <see cref="TimeProvider"/> and logging, and a store answers the commands that are waiting before it closes.
/// </summary>
public static class SatchelServiceCollectionExtensions
{
    /// <summary>Adds the campaigns that the configuration's section <c>Satchel</c> names.</summary>
    public static IServiceCollection AddSatchel(this IServiceCollection services)
    {
        Register(services).BindConfiguration(SatchelOptions.Section, Strictly);
        return services;
    }

    /// <summary>Adds the campaigns that a configuration section names, with the keys of <see cref="SatchelOptions"/>.</summary>
    public static IServiceCollection AddSatchel(this IServiceCollection services, IConfiguration section)
    {
        Register(services).Bind(section, Strictly);
        return services;
    }

    /// <summary>Adds the campaigns at a SQLite file's path, a <c>postgres://</c> URL or a server's URL.</summary>
    public static IServiceCollection AddSatchel(this IServiceCollection services, string address) =>
        services.AddSatchel(options => options.Address = address);

    /// <summary>Adds the campaigns that the options name.</summary>
    public static IServiceCollection AddSatchel(this IServiceCollection services, Action<SatchelOptions> configure)
    {
        Register(services).Configure(configure);
        return services;
    }

    /// <summary>A misspelt key would otherwise leave its default in force, in silence.</summary>
    private static void Strictly(BinderOptions binder) => binder.ErrorOnUnknownConfiguration = true;

    /// <summary>A second call adds to the options, and registers nothing twice.</summary>
    private static OptionsBuilder<SatchelOptions> Register(IServiceCollection services)
    {
        var options = services.AddOptions<SatchelOptions>();
        if (services.All(service => service.ServiceType != typeof(CampaignsHealth)))
        {
            options.ValidateOnStart().Services.AddSingleton<IValidateOptions<SatchelOptions>, OptionsRules>();
            services.AddLogging().AddSingleton<CampaignsHealth>().AddHostedService<CampaignsStartup>().TryAddSingleton(Connect);
            services.AddHealthChecks().AddCheck<CampaignsHealth>("satchel");
        }

        return options;
    }

    private static ICampaigns Connect(IServiceProvider services)
    {
        var options = services.GetRequiredService<IOptions<SatchelOptions>>().Value;
        var clock = services.GetService<TimeProvider>() ?? TimeProvider.System;
        if (options.IsServer)
        {
            return new SatchelClient(options.Address!, new ClientOptions
            {
                Key = options.Key,
                Deadline = options.Deadline,
                Retries = options.Retries,
                Clock = clock,
                Logger = services.GetRequiredService<ILogger<SatchelClient>>(),
            });
        }

        return new CampaignStore(options.Address!, new StoreOptions
        {
            Folder = services.GetService<IHostEnvironment>()?.ContentRootPath ?? "",
            Clock = clock,
            Logger = services.GetRequiredService<ILogger<CampaignStore>>(),
        });
    }
}
