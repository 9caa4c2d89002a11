using Satchel.Json;

namespace Satchel.Server.Routes;

/// <summary>A body's list of requests. One that cannot be read is refused in its place, and does not stop the others.</summary>
internal sealed class Batch<TRequest, TResult>
{
    private readonly List<TRequest> _readable = [];
    private readonly List<(int Place, TResult Result)> _unreadable = [];

    public Batch(Field body, Func<Field, TRequest> read, Func<Field, SatchelException, TResult> refuse)
    {
        foreach (var (place, item) in body.List(ServerLimits.BatchOutcomes).Index())
        {
            try
            {
                _readable.Add(read(item.Alone()));
            }
            catch (SatchelException refused)
            {
                _unreadable.Add((place, refuse(item, refused)));
            }
        }
    }

    public async Task<List<TResult>> RunAsync(Func<IReadOnlyList<TRequest>, Task<IReadOnlyList<TResult>>> run)
    {
        List<TResult> results = [.. await run(_readable)];
        _unreadable.ForEach(each => results.Insert(each.Place, each.Result));
        return results;
    }
}
