using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using FleetManager.Cli;
using FleetManager.Services;
using FleetManager.Tests.Cli;
using FleetManager.Tests.Configuration;
using FleetManager.Tests.Support;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;

namespace FleetManager.Tests.Services;

/// <summary>The program as systemd starts it, with a socket of the test's in systemd's place.</summary>
public sealed class SystemdTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly FreePort _deadReader = FreePort.Reserve();
    private readonly Lazy<Socket> _systemd = new(() => new(AddressFamily.Unix, SocketType.Dgram, default));

    public void Dispose()
    {
        if (_systemd.IsValueCreated)
        {
            _systemd.Value.Dispose();
        }

        _deadReader.Dispose();
        _scratch.Dispose();
    }

    [UnixFact]
    public async Task It_is_ready_once_it_answers_even_with_a_dead_reader_and_says_when_it_stops()
    {
        using var program = Run();

        var ready = Regex.Match(await NextNoticeAsync(), @"\AREADY=1\nSTATUS=Listening on (\S+)\z");
        Assert.True(ready.Success);
        using var api = new ApiClient(ready.Groups[1].Value);
        Assert.Single(await api.ListAsync("readers"));
        Assert.Equal(0, _systemd.Value.Available);

        Assert.Equal(ExitCode.Done, await program.TerminateAsync());
        Assert.Equal("STOPPING=1", await NextNoticeAsync());
    }

    [UnixFact]
    public async Task A_start_that_fails_is_never_said_to_be_ready()
    {
        using var port = FreePort.Reserve();
        port.Occupy();

        using var program = Run(("Urls", $"http://127.0.0.1:{port.Address.Port}"));

        Assert.Equal(ExitCode.Failed, await program.ExitAsync());
        Assert.Equal(0, _systemd.Value.Available);
    }

    [UnixFact]
    public async Task The_unit_does_not_restart_on_the_exit_code_of_a_wrong_configuration()
    {
        using var program = Run(("Fleet__HoldMs", "soon"));

        var (_, unit, _) = await Invocation.RunAsync("systemd-unit");

        Assert.Contains($"\nRestartPreventExitStatus={await program.ExitAsync()}\n", unit);
    }

    [UnixFact]
    public async Task Journald_gets_a_priority_in_place_of_the_time()
    {
        using var program = Run(("JOURNAL_STREAM", "8:1"));

        await Eventually.PassesAsync(() => Assert.Matches(@"(?m)^<4>r\b", program.Error));
    }

    [Fact]
    public void Journald_gets_a_failure_of_the_database_without_its_stack()
    {
        using var text = new StringWriter { NewLine = "\n" };
        var full = new SqliteException("disk is full", errorCode: 13);

        new JournaldLogFormatter().Write<string>(
            new(LogLevel.Error, "any", default, "Stalled", full, (message, _) => message), null, text);

        Assert.Equal("<3>Stalled\n<3>  disk is full\n", text.ToString());
    }

    [UnixFact]
    public async Task A_log_format_that_was_asked_for_stays()
    {
        using var program = Run(("JOURNAL_STREAM", "8:1"), ("Logging__Console__FormatterName", "json"));

        await Eventually.PassesAsync(() => Assert.Contains("\"LogLevel\":\"Warning\"", program.Error));
    }

    [UnixFact]
    public async Task A_socket_that_nobody_holds_does_not_stop_the_line()
    {
        using var program = Run(("NOTIFY_SOCKET", _scratch.PathOf("gone")));

        await Eventually.PassesAsync(() => Assert.Contains("Cannot reach systemd", program.Error));
        Assert.Equal(ExitCode.Done, await program.TerminateAsync());
    }

    private ProgramProcess Run(params (string Name, string Value)[] variables)
    {
        var reader = $"'Model': 'dte104-ascii', 'Address': '{_deadReader.Address}', 'Station': 'Press'";
        File.WriteAllText(_scratch.PathOf("appsettings.json"), Config.WithReader(reader).Replace('\'', '"'));
        var socket = _scratch.PathOf("notify");
        _systemd.Value.Bind(new UnixDomainSocketEndPoint(socket));
        Dictionary<string, string> environment = new() { ["NOTIFY_SOCKET"] = socket, ["Urls"] = "http://127.0.0.1:0" };
        Array.ForEach(variables, variable => environment[variable.Name] = variable.Value);
        return new ProgramProcess(_scratch.Folder, environment, "run");
    }

    private async Task<string> NextNoticeAsync()
    {
        var notice = new byte[4096];
        var length = await _systemd.Value.ReceiveAsync(notice).WaitAsync(Eventually.Limit);
        return Encoding.UTF8.GetString(notice, 0, length);
    }
}
