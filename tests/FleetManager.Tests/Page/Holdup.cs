using Microsoft.Playwright;

namespace FleetManager.Tests.Page;

/// <summary>Keeps a tab's requests for one path from reaching the program, as a stuck proxy would.</summary>
internal sealed class Holdup
{
    private readonly List<IRoute> _held = [];
    private bool _isOver;

    private Holdup()
    {
    }

    public int Count
    {
        get
        {
            lock (_held)
            {
                return _held.Count;
            }
        }
    }

    public static async Task<Holdup> OfAsync(Tab tab, string path)
    {
        var holdup = new Holdup();
        await tab.Page.RouteAsync(url => new Uri(url).AbsolutePath == path, holdup.TakeAsync);
        return holdup;
    }

    /// <summary>Later requests pass. Those that are held never get an answer.</summary>
    public void End()
    {
        lock (_held)
        {
            _isOver = true;
        }
    }

    /// <summary>Later requests pass, and so do those that are held.</summary>
    public Task ReleaseAsync()
    {
        End();
        return Task.WhenAll(_held.Select(route => route.ContinueAsync()));
    }

    private Task TakeAsync(IRoute route)
    {
        lock (_held)
        {
            if (!_isOver)
            {
                _held.Add(route);
                return Task.CompletedTask;
            }
        }

        return route.FallbackAsync();
    }
}
