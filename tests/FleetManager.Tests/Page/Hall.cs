using FleetManager.Domain;
using FleetManager.Domain.Lines;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Page;

/// <summary>The line that the page's tests look at.</summary>
internal static class Hall
{
    /// <summary>It must show as typed.</summary>
    public const string Press = "<b>Press</b> & Co";

    /// <summary>Each station's reader has its name in lower case, without the markup.</summary>
    public static Task<TestLine> UpAsync(params DwellLimit[] limits)
    {
        var line = new TestLine(
            TestLine.Dte104("spare", "Spare"),
            TestLine.Dte104("packing", "Packing"),
            TestLine.Dte104("press", Press),
            TestLine.Dte104("loading", "Loading"));
        var route = new Route("main", ["Loading", Press, "Packing"]) { Dwell = [.. limits] };
        line.Plan = line.Plan with { Routes = [route] };
        return line.UpAsync();
    }

    /// <summary>Takes a tag past readers, each once the history has it at the one before.</summary>
    public static async Task PassAsync(this TestLine line, TagId tag, params string[] readers)
    {
        foreach (var reader in readers)
        {
            line.Head(reader).Place(tag);
            line.Head(reader).Remove();
            await line.Api.ExpectAsync($"visits?tag={tag}&reader={reader}", "departure", "seen");
        }
    }

    public static Task LabelAsync(this TestLine line, TagId tag, string label) =>
        line.Api.PostAsync($"tags/{tag}/label", new { label }, method: HttpMethod.Put);

    public static Task UnplugAsync(this TestLine line, string reader)
    {
        line.Head(reader).Unplug();
        return line.Api.ExpectAsync($"gaps?reader={reader}", "reason to", "no-head -");
    }
}
