using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Satchel;

/// <summary>
/// Numbers that are the same for reports that mean the same, whatever their order, zeros and defaults. They are stored, so they
/// never change.
/// </summary>
internal static class Fingerprints
{
    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static long Of(OutcomeParts parts)
    {
        var text = new StringBuilder().Append(Invariant, $"{parts.Demand}");
        foreach (var part in parts.All().OrderBy(part => part.Arm, StringComparer.Ordinal))
        {
            if (part.Served > 0 || part.Reward != 0 || part.Used.Any(use => use.Amount > 0))
            {
                text.Append(Invariant, $"\n{part.Arm}\t{part.Served}\t{(part.IsRated ? part.Reward : null):F12}");
                Append(text, part.Used.Where(use => use.Amount > 0));
            }
        }

        return Hash(text);
    }

    /// <summary>In a part a zero is a total like any other, and what is left out is not named.</summary>
    public static long Of(PartRequest part)
    {
        var text = new StringBuilder().Append(Invariant, $"part\t{part.More}\t{part.Demand}\t{part.Served}\t{part.Reward:F12}");
        Append(text.Append(part.Failed ? "\tfailed" : ""), part.Used ?? []);
        foreach (var arm in (part.Arms ?? []).OrderBy(arm => arm.Arm, StringComparer.Ordinal))
        {
            Append(text.Append(Invariant, $"\n{arm.Arm}\t{arm.Served}\t{arm.Reward:F12}"), arm.Used ?? []);
        }

        return Hash(text);
    }

    private static void Append(StringBuilder text, IEnumerable<(string Resource, decimal Amount)> used)
    {
        foreach (var (resource, amount) in used.OrderBy(use => use.Resource, StringComparer.Ordinal))
        {
            text.Append(Invariant, $"\t{resource}\t{amount:F12}");
        }
    }

    private static long Hash(StringBuilder text) =>
        BinaryPrimitives.ReadInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())));
}
