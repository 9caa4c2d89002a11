using Satchel.Cli.Hosting;
using Satchel.Reports;
using static Satchel.Cli.Output.Display;

namespace Satchel.Cli.Output;

/// <summary>The part of a status that says which features matter, and who gets which arm.</summary>
internal static class FeatureText
{
    public static void Print(Shell shell, FeatureReport report)
    {
        shell.Print(FeatureWords.Gain(report));
        if (FeatureWords.Leading(report) is [_, ..] leading)
        {
            shell.Print();
            Groups(leading).Print(shell);
            shell.Print(FeatureWords.Unexplored);
        }

        if (FeatureWords.Others(report) is [_, ..] others)
        {
            shell.Print(others);
        }
    }

    private static TextTable Groups(FeatureEffect[] effects)
    {
        var table = new TextTable().Text("Feature").Numbers("Importance").Text("Value").Numbers("Requests").Text("Arms");
        foreach (var effect in effects)
        {
            string[] heading = [effect.Name, Percent(100 * effect.Importance, places: 0)];
            foreach (var group in effect.Groups)
            {
                table.AddRow([.. heading, group.Label, Percent(100 * group.Requests, places: 0), FeatureWords.Arms(group)]);
                heading = ["", ""];
            }
        }

        return table;
    }
}
