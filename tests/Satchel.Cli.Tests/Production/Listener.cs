using System.Net;
using System.Net.Sockets;

namespace Satchel.Cli.Tests.Production;

internal static class Listener
{
    /// <summary>Waits for a program that was started to listen on loopback.</summary>
    public static async Task WaitAsync(int port)
    {
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                using var client = new TcpClient();
                await client.ConnectAsync(IPAddress.Loopback, port);
                return;
            }
            catch (SocketException) when (attempt < 600)
            {
                await Task.Delay(50);
            }
        }
    }
}
