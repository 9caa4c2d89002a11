using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;

namespace Satchel.Cli.Tests.Live;

public sealed class ServeTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public async Task A_stop_lets_a_request_under_way_finish_and_the_log_is_json()
    {
        _sandbox.WriteShop();
        await _sandbox.RunLinesAsync("apply shop.yaml");
        using var server = await ServeProcess.StartAsync(_sandbox);
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, new Uri(server.Url).Port, Cancellation);
        using var reply = new StreamReader(client.GetStream());
        const string Head =
            "POST /v1/campaigns/shop/decisions HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n";
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(Head), Cancellation);
        Assert.Contains("100", await reply.ReadLineAsync(Cancellation), StringComparison.Ordinal);

        server.Signal("TERM");
        await Task.Delay(500, Cancellation);
        await client.GetStream().WriteAsync("{}"u8.ToArray(), Cancellation);

        Assert.Contains("\"allowance\"", await reply.ReadToEndAsync(Cancellation), StringComparison.Ordinal);
        string[] log = (await server.WaitAsync()).Succeeded().Error.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string[] messages = [.. log.Select(line => JsonElement.Parse(line).GetProperty("Message").GetString()!)];
        Assert.Equal([$"Serving satchel.db on {server.Url}", "Stopped"], messages);
        Assert.Equal(["satchel.db", Shop.File], _sandbox.Files);
    }

    [Fact]
    public async Task No_setting_of_asp_net_opens_another_address()
    {
        _sandbox.Variables["ASPNETCORE_URLS"] = _sandbox.Variables["Kestrel__Endpoints__Extra__Url"] = "http://127.0.0.1:0";
        _sandbox.Variables["ASPNETCORE_PREFERHOSTINGURLS"] = "true";
        _sandbox.Write("appsettings.json", """{ "Kestrel": { "Endpoints": { "More": { "Url": "http://127.0.0.1:0" } } } }""");
        using var server = await ServeProcess.StartAsync(_sandbox);

        server.Signal("TERM");

        var run = (await server.WaitAsync()).Succeeded();
        Assert.Empty(run.Out);
        Assert.DoesNotContain("Overriding", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task It_speaks_tls_with_the_certificate_that_it_is_given()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        _sandbox.Write("chain.pem", certificate.ExportCertificatePem());
        _sandbox.Write("key.pem", key.ExportPkcs8PrivateKeyPem());
        using var server = await ServeProcess.StartAsync(
            _sandbox, "https", "--certificate", "chain.pem", "--certificate-key", "key.pem");
        using var http = new HttpClient(new HttpClientHandler
        {
            UseProxy = false,
            ServerCertificateCustomValidationCallback = (_, shown, _, _) => shown!.Thumbprint == certificate.Thumbprint,
        });

        Assert.Equal("[]", await http.GetStringAsync($"{server.Url}/v1/campaigns", Cancellation));
        Assert.Equal(1, (await _sandbox.RunLineAsync($"status --server {server.Url}")).ExitCode);
    }
}
