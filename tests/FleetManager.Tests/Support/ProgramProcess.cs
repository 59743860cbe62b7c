using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using FleetManager.Cli;

namespace FleetManager.Tests.Support;

/// <summary>The real program in a process of its own.</summary>
internal sealed class ProgramProcess : IDisposable
{
    /// <summary>A start keeps one thread busy for seconds, and under load one thread gets a small share.</summary>
    private static readonly TimeSpan StartLimit = 4 * Eventually.Limit;

    private readonly Process _process;
    private readonly StringBuilder _out = new();
    private readonly StringBuilder _error = new();

    public ProgramProcess(string folder, params string[] arguments)
        : this(folder, new Dictionary<string, string>(), arguments)
    {
    }

    /// <param name="environment">Variables on top of those of this process.</param>
    public ProgramProcess(string folder, Dictionary<string, string> environment, params string[] arguments)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [typeof(Terminal).Assembly.Location, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // It lives for seconds, so counting calls from the start costs more than it gains. The number is hex.
            Environment = { ["DOTNET_TC_CallCountingDelayMs"] = "100" },
        };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => Append(_out, line.Data);
        _process.ErrorDataReceived += (_, line) => Append(_error, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public string Out => Read(_out);

    public string Error => Read(_error);

    /// <summary>Waits until it says where it listens.</summary>
    public async Task<ApiClient> ConnectAsync()
    {
        const string Listening = @"(?<=Listening on )http://[\d.:]+\d";
        var ended = _process.WaitForExitAsync();
        await Eventually.PassesAsync(
            StartLimit, () => Assert.True(Regex.IsMatch(Out + Error, Listening) || ended.IsCompleted, Out + Error));
        Assert.True(Regex.IsMatch(Out + Error, Listening), Out + Error);
        return new ApiClient(Regex.Match(Out + Error, Listening).Value);
    }

    public async Task<int> ExitAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(StartLimit);
        return _process.ExitCode;
    }

    public async Task<int> TerminateAsync()
    {
        await SignalAsync("TERM");
        return await ExitAsync();
    }

    public async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {_process.Id}"]);
        await kill.WaitForExitAsync();
    }

    /// <summary>As <c>kill -9</c> does.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : line + "\n");
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
