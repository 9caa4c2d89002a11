using Satchel.Cli.Hosting;
using Satchel.Files;
using Satchel.Json;
using Satchel.Server;

namespace Satchel.Cli.Live;

/// <summary>The JSON that <c>--from</c> names, in a file or on standard input.</summary>
internal static class FromFile
{
    public static T Read<T>(string file, Shell shell, string what, Func<Field, T> read)
    {
        try
        {
            using var input = file is "-" ? shell.OpenInput() : File.OpenRead(shell.PathOf(file));
            byte[] bytes = new byte[ServerLimits.Body + 1];
            int length = input.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            string text = length <= ServerLimits.Body
                ? TextDecoding.Decode(bytes.AsSpan(0, length))
                : throw SatchelException.Invalid(null, $"It is larger than {ServerLimits.Body >> 20} MB, which is the limit.");

            // A job whose query failed writes nothing, and that must not settle a decision.
            return string.IsNullOrWhiteSpace(text)
                ? throw SatchelException.Invalid(null, $"It is empty, but it must hold {what} in JSON.")
                : JsonBody.ReadFile(text, read);
        }
        catch (Exception failure) when (Cause(failure) is { } cause)
        {
            throw SatchelException.Invalid("--from", $"{(file is "-" ? "Standard input" : file)}: {cause}");
        }
    }

    private static string? Cause(Exception failure) => failure switch
    {
        SatchelException => failure.Message,
        FileNotFoundException or DirectoryNotFoundException => "It does not exist.",
        UnauthorizedAccessException => "It is a folder, or permission is denied.",
        _ => null,
    };
}
