using FleetManager.Protocols.Tracing;

namespace FleetManager.Tests.Traces;

/// <summary>Every <c>.trace</c> file in this folder is a test.</summary>
public class SavedTraceTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Traces");

    public static TheoryData<string> Files { get; } =
        [.. new DirectoryInfo(Folder).EnumerateFiles("*.trace").Select(file => file.Name)];

    [Theory]
    [MemberData(nameof(Files))]
    public void The_driver_does_as_the_trace_says(string file) =>
        Assert.Null(TraceReplay.Play(File.ReadAllText(Path.Combine(Folder, file))).Fault);

    [Theory]
    [InlineData("12.0000 wake", "no start of a connection")]
    [InlineData("connect toaster ; 1 Rfid", "line 1: ")]
    [InlineData("connect sygole-hf ; 1 Rfid\r\n\r\n0.0000 < F", "line 3: ")]
    [InlineData("connect sygole-hf ; 1 Rfid\n0.0000 wake\n0.0000 > 00", "the driver gave '0.0000 > FF050100010078D8'")]
    [InlineData("connect sygole-hf ; 1 Rfid\n0.0000 tags 1 []", "did nothing more")]
    public void A_trace_that_differs_or_cannot_be_played_names_its_line(string trace, string fault) =>
        Assert.Contains(fault, TraceReplay.Play(trace).Fault);
}
