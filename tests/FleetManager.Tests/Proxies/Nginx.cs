using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using FleetManager.Benchmark;
using FleetManager.Benchmark.Page;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Proxies;

/// <summary>A real nginx on loopback, as one process, with its files in a folder of its own.</summary>
internal sealed class Nginx : IDisposable
{
    public static readonly string? Executable = OperatingSystem.IsWindows() ? null : Executables.Find("nginx");

    private readonly Scratch _scratch = new();
    private readonly int _port = Ports.FindFree();
    private readonly Process _process;

    private Nginx(string location)
    {
        var folders = ((string[])["client_body", "proxy", "fastcgi", "uwsgi", "scgi"])
            .Select(kind => $"{kind}_temp_path {kind};");
        File.WriteAllText(
            _scratch.PathOf("nginx.conf"),
            $$"""
            daemon off;
            master_process off;
            pid nginx.pid;
            events { }
            http {
                access_log off;
                {{string.Join(' ', folders)}}
                server {
                    listen 127.0.0.1:{{_port}};
                    {{location}}
                }
            }
            """);
        _process = Process.Start(Executable!, ["-p", _scratch.Folder, "-c", "nginx.conf", "-e", "error.log"]);
    }

    public string Url => $"http://127.0.0.1:{_port}";

    /// <summary>With every default, so it asks in HTTP/1.0.</summary>
    public static Task<Nginx> StartStockAsync(string upstream, string more = "") =>
        StartAsync($"location / {{ proxy_pass {upstream}; {more} }}");

    /// <summary>With the block in the manual.</summary>
    public static Task<Nginx> StartDocumentedAsync(string upstream)
    {
        var manual = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", "proxy.md"));
        var block = Regex.Match(manual, "```nginx(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        return StartAsync(block.Replace("http://127.0.0.1:5080", upstream, StringComparison.Ordinal));
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        _scratch.Dispose();
    }

    private static async Task<Nginx> StartAsync(string location)
    {
        var nginx = new Nginx(location);
        await Eventually.PassesAsync(async () =>
        {
            if (nginx._process.HasExited)
            {
                throw new InvalidOperationException(File.ReadAllText(nginx._scratch.PathOf("error.log")));
            }

            using var probe = new TcpClient();
            Assert.Null(await Record.ExceptionAsync(() => probe.ConnectAsync(IPAddress.Loopback, nginx._port)));
        });
        return nginx;
    }
}

internal sealed class NginxFactAttribute : FactAttribute
{
    public NginxFactAttribute(bool withBrowser = false) => Skip =
        Nginx.Executable is null ? "nginx is not installed."
        : withBrowser && Chromium.Executable is null ? Chromium.Missing
        : null;
}
