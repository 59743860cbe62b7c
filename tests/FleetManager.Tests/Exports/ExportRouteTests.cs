using System.Net;
using FleetManager.History.Exports;
using FleetManager.Http.Routes;
using FleetManager.Tests.Cli;
using FleetManager.Tests.Support;
using static FleetManager.Tests.Exports.Exported;
using static FleetManager.Tests.Support.Samples;

namespace FleetManager.Tests.Exports;

public class ExportRouteTests
{
    [Fact]
    public async Task An_imported_label_selects_its_part_in_every_format()
    {
        using var scratch = new Scratch();
        await using var line = await TestLine.UpAsync(TestLine.Dte104("press", "Press", "Paint"));
        var url = line.Api.Http.BaseAddress!.ToString();
        line.Head("press", 1).Place(A);
        line.Head("press", 2).Place(B);
        await line.Api.ExpectAsync("visits", "arrival", "seen", "seen");
        await File.WriteAllTextAsync(scratch.PathOf("labels.csv"), $"tag;label\n{A};SN-1\n");

        var import = await Invocation.RunAsync("labels", "import", scratch.PathOf("labels.csv"), "--url", url);
        var (_, csv, _) = await Invocation.RunAsync("export", "--label", "SN-1", "--url", url);

        Assert.Equal((0, "Imported 1 label. 1 visit has changed.\n", ""), import);
        Assert.StartsWith($"{A},SN-1,Press,", Assert.Single(csv.TrimEnd().Split('\n').Skip(1)));
        foreach (var format in ExportFormat.All)
        {
            using var response = await line.Api.Http.GetAsync($"export?format={format.Name}&label=SN-1");
            Assert.Equal(format.MediaType, response.Content.Headers.ContentType?.MediaType);
            Assert.EndsWith(format.Extension, response.Content.Headers.ContentDisposition?.FileName?.Trim('"'));
        }

        foreach (var wrong in (string[])["format=pdf", "zone=Mars", "limit=1"])
        {
            await line.Api.GetAsync($"export?{wrong}", HttpStatusCode.BadRequest);
        }
    }

    [Fact]
    public async Task A_refused_import_prints_each_row_at_fault_once()
    {
        using var scratch = new Scratch();
        await using var line = await TestLine.UpAsync(TestLine.Dte104("press", "Press"));
        var (path, url) = (scratch.PathOf("labels.csv"), line.Api.Http.BaseAddress!.ToString());
        await File.WriteAllTextAsync(path, "tag,label\nxyz,SN-1\n");

        var (_, _, error) = await Invocation.RunAsync("labels", "import", path, "--url", url);

        Assert.Matches(@"^.*row 2.*xyz.*\nNothing was imported\. Rows at fault: 1\.\n$", error);
    }

    [Theory]
    [InlineData("recall.csv", "csv")]
    [InlineData("recall.xlsx", "xlsx")]
    [InlineData("recall.jsonld", "epcis")]
    [InlineData("recall.parquet", "parquet")]
    public async Task A_failure_midway_is_an_error_and_leaves_the_old_file(string name, string format)
    {
        using var scratch = new Scratch();
        var path = scratch.PathOf(name);
        await File.WriteAllTextAsync(path, "old");
        await using var server = await FakeInstance.StartAsync(
            http =>
                ExportRoutes.SendAsync(http, As(ExportFormat.Find(format)!), Failing(() => http.Response.HasStarted)));

        var (exit, _, error) = await Invocation.RunAsync("export", "--output", path, "--url", server.Url);

        Assert.Equal(1, exit);
        Assert.Matches("incomplete|No answer", error);
        Assert.Equal([$"/api/v1/export?format={format}&zone=Europe/Berlin"], server.Requests);
        Assert.Equal([path], Directory.GetFiles(scratch.Folder));
        Assert.Equal("old", await File.ReadAllTextAsync(path));
    }

    [Fact]
    public async Task A_complete_file_replaces_the_old_one()
    {
        using var scratch = new Scratch();
        var path = scratch.PathOf("recall.CSV");
        await File.WriteAllTextAsync(path, "old");
        await using var server = await FakeInstance.StartAsync(
            http => ExportRoutes.SendAsync(http, As(ExportFormat.Csv), [[new ExportRow(Plain, [])]]));

        var result = await Invocation.RunAsync("export", "--output", path, "--url", server.Url);

        Assert.Equal((0, "", $"Wrote {path} (0.3 kB).\n"), result);
        Assert.Equal([path], Directory.GetFiles(scratch.Folder));
        Assert.Equal(await As(ExportFormat.Csv).OfAsync(Plain), await File.ReadAllBytesAsync(path));
    }

    [Theory]
    [InlineData("recall.pdf", "tells no format")]
    [InlineData("nowhere/recall.csv", "folder that does not exist")]
    public async Task An_unusable_output_is_refused_before_anything_is_asked(string name, string words)
    {
        using var scratch = new Scratch();
        await using var server = await FakeInstance.StartAsync();

        var (exit, _, error) = await Invocation.RunAsync("export", "-o", scratch.PathOf(name), "--url", server.Url);

        Assert.Equal(2, exit);
        Assert.Contains(words, error);
        Assert.Empty(server.Requests);
    }

    private static IEnumerable<IReadOnlyList<ExportRow>> Failing(Func<bool> isDue)
    {
        while (!isDue())
        {
            yield return [new ExportRow(Plain, [])];
        }

        throw new IOException("The disk is gone.");
    }
}
