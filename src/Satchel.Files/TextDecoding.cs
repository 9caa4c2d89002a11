using System.Text;
using System.Text.Unicode;

namespace Satchel.Files;

/// <summary>
/// Finds how a text file was saved: by its byte-order mark, else as UTF-16, UTF-8 or Windows-1252, whichever fits.
/// </summary>
internal static class TextDecoding
{
    /// <summary>What a file that is not Unicode is taken to be, unless the user names its code page.</summary>
    public static readonly Encoding Legacy = RegisterCodePages();

    // UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
    private static readonly Encoding[] Marked =
        [
            Encoding.UTF32,
            new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
        ];

    /// <summary>The text of a whole file, without its byte-order mark. Line ends stay as they are.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string? encoding = null) =>
        Detect(bytes, encoding).GetString(bytes).TrimStart('\uFEFF');

    /// <param name="bytes">The file, or as much of it as ends with a whole character.</param>
    /// <param name="encoding">The name that the user gave, which counts where the file has no byte-order mark.</param>
    public static Encoding Detect(ReadOnlySpan<byte> bytes, string? encoding = null)
    {
        foreach (var marked in Marked)
        {
            if (bytes.StartsWith(marked.Preamble))
            {
                return marked;
            }
        }

        return encoding is not null ? Named(encoding) : UnmarkedUtf16(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Legacy);
    }

    /// <summary>Digits and separators are ASCII in any language, so UTF-16 shows as zeros in every other byte.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        int pairs = Math.Min(bytes.Length, 4096) / 2;
        int littleEndian = 0;
        for (int i = 0; i < pairs; i++)
        {
            littleEndian += (bytes[(2 * i) + 1] == 0 ? 1 : 0) - (bytes[2 * i] == 0 ? 1 : 0);
        }

        return Math.Abs(littleEndian) * 4 <= pairs ? null : littleEndian > 0 ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static Encoding Named(string name)
    {
        try
        {
            return Encoding.GetEncoding(name.ToUpperInvariant() switch
            {
                "UTF8" => "utf-8",
                ['C', 'P', .. var page] when page.StartsWith("125", StringComparison.Ordinal) => $"windows-{page}",
                _ => name,
            });
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw SatchelException.Invalid(
                "encoding", $"The encoding '{name}' is unknown. Use a name such as utf-8, utf-16, windows-1251 or shift_jis.");
        }
    }

    private static Encoding RegisterCodePages()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return Encoding.GetEncoding(1252);
    }
}
