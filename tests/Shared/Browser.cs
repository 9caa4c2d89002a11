using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Satchel.Testing;

/// <summary>
/// The Chromium on PATH, as a class fixture. To use it, link this file and reference Microsoft.Playwright. Set
/// SATCHEL_SCREENSHOTS to a folder to keep the pictures that tests take.
/// </summary>
public sealed class Browser : IAsyncLifetime
{
    public const int Wide = 1200;
    public const int Phone = 360;

    private static readonly string[] Programs = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private IPlaywright _playwright = null!;
    private IBrowser _chromium = null!;

    public async ValueTask InitializeAsync()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var candidates = Programs.SelectMany(name => folders.Select(folder => Path.Combine(folder, name)));
        string program = candidates.FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException($"Browser tests need one of {string.Join(", ", Programs)} on PATH.");
        _playwright = await Playwright.CreateAsync();
        _chromium = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });
    }

    /// <summary>Opens a URL, or a file by its full path, with cookies of its own.</summary>
    public async Task<Tab> Open(string address, int width = Wide, bool dark = false)
    {
        var tab = new Tab(await _chromium.NewPageAsync(new()
        {
            ViewportSize = new() { Width = width, Height = 800 },
            ColorScheme = dark ? ColorScheme.Dark : ColorScheme.Light,
        }));
        await tab.Page.GotoAsync(new Uri(address).AbsoluteUri);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        await _chromium.DisposeAsync();
        _playwright.Dispose();
    }
}

/// <summary>An open page, and what it did.</summary>
public sealed class Tab : IAsyncDisposable
{
    private const string FindLayoutFaults = """
        () => {
          const faults = [], root = document.documentElement;
          if (document.body && root.scrollWidth > root.clientWidth) faults.push('the page scrolls sideways');
          for (const chart of document.querySelectorAll('.chart')) {
            const frame = chart.getBoundingClientRect();
            const labels = [...chart.querySelectorAll('text')]
              .map(text => ({ text: text.textContent, box: text.getBoundingClientRect() }))
              .filter(label => label.box.width > 0);
            labels.forEach(({ text, box }, index) => {
              if (box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom)
                faults.push(`'${text}' is clipped`);
              if (box.height < 11) faults.push(`'${text}' is too small`);
              for (const { text: other, box: b } of labels.slice(0, index))
                if (box.left < b.right && b.left < box.right && box.top < b.bottom - 2 && b.top < box.bottom - 2)
                  faults.push(`'${text}' overlaps '${other}'`);
            });
          }
          return faults;
        }
        """;

    internal Tab(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Request += (_, request) => Requests.Enqueue(request.Url);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                Errors.Enqueue(message.Text);
            }
        };
    }

    public IPage Page { get; }

    /// <summary>Script errors, malformed SVG, failed loads and breaches of the content security policy.</summary>
    public ConcurrentQueue<string> Errors { get; } = new();

    /// <summary>Every address that was asked for, the page's own first.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    /// <summary>Sideways scrolling, and text in charts that is clipped, tiny or on top of other text.</summary>
    public Task<string[]> LayoutFaults() => Page.EvaluateAsync<string[]>(FindLayoutFaults);

    public async Task Screenshot(string name)
    {
        if (Environment.GetEnvironmentVariable("SATCHEL_SCREENSHOTS") is { Length: > 0 } folder)
        {
            bool isHtml = await Page.EvaluateAsync<bool>("() => !!document.body");
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png"), FullPage = isHtml });
        }
    }

    public async ValueTask DisposeAsync() => await Page.CloseAsync();
}
