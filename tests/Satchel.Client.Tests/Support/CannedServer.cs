using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Satchel.Client.Tests.Support;

/// <summary>A loopback server that sends the same bytes to every request and then stays silent, or with null hangs up.</summary>
internal sealed class CannedServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private int _requests;

    public CannedServer(string? answer)
    {
        _listener.Start();
        _ = ListenAsync(answer);
    }

    public string Url => $"http://{_listener.LocalEndpoint}";

    public int Requests => _requests;

    public void Dispose() => _listener.Dispose();

    private async Task ListenAsync(string? answer)
    {
        while (true)
        {
            _ = AnswerAsync(await _listener.AcceptSocketAsync(), answer);
        }
    }

    private async Task AnswerAsync(Socket caller, string? answer)
    {
        using var text = new StreamReader(new NetworkStream(caller, ownsSocket: true));
        while (await text.ReadLineAsync() is [_, ..])
        {
        }

        Interlocked.Increment(ref _requests);
        if (answer is not null)
        {
            await caller.SendAsync(Encoding.UTF8.GetBytes(answer));
            await text.ReadToEndAsync();
        }
    }
}
