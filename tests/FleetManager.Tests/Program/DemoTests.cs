using FleetManager.Protocols;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Program;

public class DemoTests
{
    [Fact]
    public async Task The_demo_runs_every_model_from_any_folder_and_a_tag_passes_three_stations()
    {
        using var scratch = new Scratch();
        using var demo = new ProgramProcess(scratch.Folder, "demo", "--urls", "http://127.0.0.1:0");
        using var api = await demo.ConnectAsync();

        await api.ExpectAllUpAsync();
        await Eventually.PassesAsync(async () => Assert.Contains(
            (await api.ListAsync("visits")).GroupBy(visit => visit.Text("tag")),
            path => path.DistinctBy(visit => visit.Text("station")).Count() >= 3));

        var readers = await api.ListAsync("readers");
        Assert.InRange(readers.Count, 24, int.MaxValue);
        Assert.Empty(
            ReaderModels.All.Select(model => model.Name).Except(readers.Select(reader => reader.Text("model"))));
        Assert.Matches(@"^Open http://127\.0\.0\.1:\d+/ in a browser", demo.Out);
        Assert.Contains("fleetmanager where E004", demo.Out);
        Assert.Empty(Directory.EnumerateFileSystemEntries(scratch.Folder));
        Assert.True(OperatingSystem.IsWindows() || await demo.TerminateAsync() == 0);
    }
}
