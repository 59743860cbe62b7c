using System.Globalization;
using System.Net.ServerSentEvents;
using FleetManager.Benchmark.Soak.Judging;

namespace FleetManager.Benchmark.Soak;

/// <summary>The program through all its lives, with a client that follows its stream and resumes after each.</summary>
internal sealed class Victim : IAsyncDisposable
{
    private readonly string _folder;
    private readonly List<EventText> _shown = [];
    private volatile bool _listening;
    private bool _hasFakeClock;
    private Task _following;

    public Victim(string folder)
    {
        _folder = folder;
        Program = new ProgramProcess(folder);
        _following = FollowAsync();
    }

    public ProgramProcess Program { get; private set; }

    /// <summary>Null while it does not listen.</summary>
    public Uri? Api => _listening ? Program.Api.BaseAddress : null;

    public IReadOnlyList<EventText> Shown
    {
        get
        {
            lock (_shown)
            {
                return [.. _shown];
            }
        }
    }

    /// <summary>Waits for this life or a later one to listen, or for the stop.</summary>
    public async Task UntilListeningAsync(CancellationToken stop)
    {
        while (!_listening && !stop.IsCancellationRequested)
        {
            await Wall.PassAsync(TimeSpan.FromMilliseconds(100), stop);
        }
    }

    /// <param name="clock">The next life's; null for the machine's own.</param>
    /// <param name="meanwhile">What happens between the two lives.</param>
    public async Task KillAndRestartAsync(FakeClock? clock = null, Func<Task>? meanwhile = null)
    {
        if (Program.HasExited)
        {
            throw new InvalidOperationException($"The program ended by itself: {string.Join('\n', Program.Log)}");
        }

        await DisposeAsync();
        await (meanwhile?.Invoke() ?? Task.CompletedTask);
        (Program, _hasFakeClock) = (new ProgramProcess(_folder, variables: clock?.Variables), clock is not null);
        _following = FollowAsync();
    }

    public async ValueTask DisposeAsync()
    {
        _listening = false;
        await Program.KillAsync();
        if (_hasFakeClock)
        {
            FakeClock.CleanUpAfter(Program.Id);
        }

        // The kill breaks the stream, or the start. What was already on its way to the client still counts as shown.
        await _following.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _listening = false;
        await File.AppendAllLinesAsync(Path.Combine(_folder, "program.log"), Program.Log);
        await Program.DisposeAsync();
    }

    private async Task FollowAsync()
    {
        await Program.UntilListeningAsync();
        _listening = true;
        var after = _shown is [.., var last] ? last.Position : 0;
        await using var stream = await Program.Api.GetStreamAsync($"events/stream?after={after}");
        await foreach (var message in SseParser.Create(stream).EnumerateAsync())
        {
            lock (_shown)
            {
                _shown.Add(new EventText(long.Parse(message.EventId!, CultureInfo.InvariantCulture), message.Data));
            }
        }
    }
}
