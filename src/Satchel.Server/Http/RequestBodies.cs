using System.Buffers;
using Satchel.Json;

namespace Satchel.Server.Http;

/// <summary>
/// Reads whole request bodies within a limit for each and a limit for all at once. The Content-Type is not looked at, since curl
/// and many clients send a wrong one by default, and no route has two ways to read a body.
/// </summary>
internal sealed class RequestBodies
{
    /// <summary>About what a body takes while it is parsed, for each of its bytes.</summary>
    private const long MemoryPerByte = 16;

    private static readonly SemaphoreSlim Parsing = new(1);

    private long _reserved;

    public static long Heap => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public ValueTask<T> ReadJsonAsync<T>(HttpContext context, int limit, Func<Field, T> read) =>
        ParseAsync(context, limit, body => JsonBody.Read(body, read));

    /// <summary>Large bodies are parsed one at a time, since parsing takes many times a body's size, and a whole core.</summary>
    public async ValueTask<T> ParseAsync<T>(HttpContext context, int limit, Func<byte[], T> parse)
    {
        byte[] body = await ReadAsync(context, limit);
        if (body.Length <= ServerLimits.SmallBody)
        {
            return parse(body);
        }

        await Parsing.WaitAsync();
        try
        {
            // Running out could strike any other request too, so it is not risked where it is likely.
            return body.Length * MemoryPerByte <= Heap ? parse(body) : throw TooLargeForMemory();
        }
        catch (OutOfMemoryException)
        {
            throw TooLargeForMemory();
        }
        finally
        {
            Parsing.Release();
        }
    }

    /// <summary>Reads the body, which counts against the server's limit until the request ends.</summary>
    public async ValueTask<byte[]> ReadAsync(HttpContext context, int limit)
    {
        var request = context.Request;
        if (request.Headers.ContentEncoding is [_, ..] encoding && encoding != "identity")
        {
            throw new BadHttpRequestException(
                "A body cannot be compressed. Send it as it is.", StatusCodes.Status415UnsupportedMediaType);
        }

        bool reserved = Admit(context, request.ContentLength ?? 0, limit, whole: request.ContentLength ?? 0);
        while (true)
        {
            var read = await request.BodyReader.ReadAsync();
            try
            {
                reserved = reserved || Admit(context, read.Buffer.Length, limit, whole: limit);
                if (read.IsCompleted || read.Buffer.Length > limit)
                {
                    return read.Buffer.Length <= limit ? read.Buffer.ToArray() : throw TooLarge(limit);
                }
            }
            finally
            {
                request.BodyReader.AdvanceTo(read.IsCompleted ? read.Buffer.End : read.Buffer.Start, read.Buffer.End);
            }
        }
    }

    private static BadHttpRequestException TooLargeForMemory() => new(
        $"The body is too large to read in this server's {Heap >> 20} MB of memory. Give it more, or send less: "
        + "satchel apply --server sums a long prior first.",
        StatusCodes.Status413PayloadTooLarge);

    private static BadHttpRequestException TooLarge(int limit)
    {
        string size = limit < 1 << 20 ? $"{limit >> 10} kB" : $"{limit >> 20} MB";
        return new($"The body is larger than {size}, which is this route's limit.", StatusCodes.Status413PayloadTooLarge);
    }

    /// <summary>Reserves room for the whole of a body once it is known not to be small, and says whether it did.</summary>
    private bool Admit(HttpContext context, long known, int limit, long whole)
    {
        if (known <= ServerLimits.SmallBody)
        {
            return false;
        }

        if (known > limit)
        {
            throw TooLarge(limit);
        }

        if (Interlocked.Add(ref _reserved, whole) > ServerLimits.BodiesAtOnce)
        {
            Interlocked.Add(ref _reserved, -whole);
            throw new SatchelException(Refusal.TooMany, null, "The server is reading too many large bodies at once. Try again.");
        }

        context.Response.OnCompleted(() => Task.FromResult(Interlocked.Add(ref _reserved, -whole)));
        return true;
    }
}
