using System.Collections;
using System.Text;

namespace FleetManager.Cli;

/// <summary>All that a command knows of its surroundings, so that a test can supply them.</summary>
/// <param name="Out">For results.</param>
/// <param name="Error">For logs, errors and hints.</param>
/// <param name="Time">The clock, and the zone that times are shown in.</param>
internal sealed record Terminal(
    TextWriter Out, TextWriter Error, IReadOnlyDictionary<string, string> Environment, TimeProvider Time)
{
    /// <summary>Whether the program that read <see cref="Out"/> has gone.</summary>
    public Func<bool> IsOutputClosed { get; init; } = () => false;

    /// <summary>For the answers to questions.</summary>
    public TextReader In { get; init; } = TextReader.Null;

    public StopLimit StopLimit { get; } = new();

    public static Terminal OfThisProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (!Console.IsOutputRedirected || !Console.IsErrorRedirected)
        {
            // Windows refuses this to a process with no console, such as a service.
            Console.OutputEncoding = utf8;
        }

        Console.SetOut(new StreamWriter(Console.OpenStandardOutput(), utf8) { AutoFlush = true });
        Console.SetError(new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true });
        Dictionary<string, string> environment = [];
        foreach (DictionaryEntry variable in System.Environment.GetEnvironmentVariables())
        {
            environment[(string)variable.Key] = (string?)variable.Value ?? "";
        }

        return new(Console.Out, Console.Error, environment, TimeProvider.System)
        {
            IsOutputClosed = OutputPipe.IsClosed,
            In = Console.In,
        };
    }

    /// <summary>Writes one line of a result, with its control characters spelled out.</summary>
    public void Print(string line = "") => Out.WriteLine(Printable.From(line));

    /// <summary>Writes JSON as it is. A control character in a string is escaped, which keeps its meaning.</summary>
    public void PrintJson(string json) => Out.WriteLine(Printable.From(json.TrimEnd(), except: "\t\r\n"));

    /// <summary>Writes one line to standard error, with its control characters spelled out.</summary>
    public void Warn(string line) => Error.WriteLine(Printable.From(line));
}
