using Satchel.Cli.Hosting;
using Satchel.Cli.Output;

namespace Satchel.Cli.Live;

/// <summary>Ends a command that has done its work on all campaigns but the damaged ones.</summary>
internal static class Damage
{
    /// <summary>Names each that has a cause, and then fails, so that no script takes the rest for the whole.</summary>
    public static void Report(IEnumerable<(string Name, string? Cause)> campaigns, Shell shell)
    {
        int count = 0;
        foreach (var (name, cause) in campaigns.Where(each => each.Cause is not null))
        {
            shell.Warn($"'{name}' cannot be read. {cause}");
            count++;
        }

        if (count > 0)
        {
            throw new StoreException(StoreFault.Damaged, $"{Display.Count(count, "campaign")} could not be read.");
        }
    }
}
