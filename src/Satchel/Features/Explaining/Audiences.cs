using System.Globalization;

namespace Satchel.Features;

/// <summary>Who gets which arm: requests in groups by one feature, with the mix that each group is given.</summary>
internal static class Audiences
{
    private const int MostCategories = 12, Ranges = 5;

    /// <summary>An arm with less of a group than this is left out.</summary>
    private const double LeastShare = 0.005;

    /// <param name="terms">Names the arms.</param>
    /// <param name="values">By request, the feature's value.</param>
    /// <param name="mixes">By request, each arm's chance.</param>
    public static FeatureGroup[] Of(Terms terms, FeatureValue[] values, ArmShare[][] mixes)
    {
        int[] all = [.. Enumerable.Range(0, values.Length)];
        var groups = ByCategory(values, all)
            .Concat(ByNumber(values, all))
            .Append((Label: "(missing)", Members: Array.FindAll(all, i => values[i].IsMissing)));
        return
        [
            .. from each in groups
               where each.Members.Length > 0
               select new FeatureGroup(each.Label)
               {
                   Requests = each.Members.Length / (double)values.Length,
                   Shares = Shares(terms, each.Members, mixes),
               },
        ];
    }

    private static IEnumerable<(string Label, int[] Members)> ByCategory(FeatureValue[] values, int[] all)
    {
        (string, int[])[] common =
        [
            .. all.Where(i => values[i].Category is not null)
                .GroupBy(i => values[i].Category!)
                .Select(group => (Label: group.Key, Members: group.ToArray()))
                .OrderByDescending(group => group.Members.Length)
                .ThenBy(group => group.Label, StringComparer.Ordinal),
        ];
        return common.Take(MostCategories).Append(("(other)", [.. common.Skip(MostCategories).SelectMany(group => group.Item2)]));
    }

    /// <summary>Ranges of about equal size, which never part equal numbers.</summary>
    private static IEnumerable<(string Label, int[] Members)> ByNumber(FeatureValue[] values, int[] all)
    {
        int[] sorted = [.. all.Where(i => values[i].Number is not null).OrderBy(i => values[i].Number)];
        for (int first = 0, end, left = Ranges; first < sorted.Length; first = end, left--)
        {
            end = first + Math.Max(1, (sorted.Length - first) / left);
            while (end < sorted.Length && values[sorted[end]] == values[sorted[end - 1]])
            {
                end++;
            }

            double low = values[sorted[first]].Number!.Value, high = values[sorted[end - 1]].Number!.Value;
            yield return (low == high ? Text(low, 15) : Range(low, high), sorted[first..end]);
        }
    }

    /// <summary>With as few digits as tell the ends apart.</summary>
    private static string Range(double low, double high)
    {
        int digits = (int)Math.Clamp(Math.Log10(Math.Max(-low, high) / (high - low)) + 3, 3, 15);
        return $"{Text(low, digits)} to {Text(high, digits)}";
    }

    private static string Text(double number, int digits) => number.ToString(
        Math.Abs(number) is >= 100 and < 1e15 && digits <= Math.Log10(Math.Abs(number)) + 1 ? "0" : $"G{digits}",
        CultureInfo.InvariantCulture);

    private static Dictionary<string, double> Shares(Terms terms, int[] members, ArmShare[][] mixes)
    {
        double[] sums = new double[terms.Arms.Length + 1];
        foreach (int member in members)
        {
            foreach (var (arm, share) in mixes[member])
            {
                sums[arm == Terms.None ? terms.Arms.Length : arm] += share / members.Length;
            }
        }

        double least = Math.Min(LeastShare, sums.Max() / 2), total = sums.Where(sum => sum >= least).Sum();
        return sums.Index().Where(sum => sum.Item >= least).ToDictionary(
            sum => terms.NameOf(sum.Index < terms.Arms.Length ? sum.Index : Terms.None), sum => sum.Item / total);
    }
}
