using System.Buffers;

namespace Satchel.Server.Http;

/// <summary>
/// Reads whole request bodies within a limit for each and a limit for all at once. The Content-Type is not looked at, since curl
/// and many clients send a wrong one by default, and no route has two ways to read a body.
/// </summary>
internal sealed class RequestBodies
{
    private long _reserved;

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

    private static BadHttpRequestException TooLarge(int limit) =>
        new($"The body is larger than {limit >> 20} MB, which is this route's limit.", StatusCodes.Status413PayloadTooLarge);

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
