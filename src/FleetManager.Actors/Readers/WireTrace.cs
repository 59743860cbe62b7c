using FleetManager.Domain;
using FleetManager.Protocols.Tracing;

namespace FleetManager.Actors.Readers;

/// <summary>Lines of a wire trace.</summary>
/// <param name="First">The number of the first line. If it is above the one asked for, lines were lost.</param>
public sealed record TracePage(bool On, long First, ValueList<string> Lines);

/// <summary>The latest lines of one reader's wire trace. Its connections write it, and the reader reads it.</summary>
internal sealed class WireTrace(TimeProvider time) : ITraceSink
{
    private const int MostCharacters = 4_000_000;

    /// <summary>A trace that nobody reads switches itself off.</summary>
    private static readonly TimeSpan Unattended = TimeSpan.FromMinutes(10);

    private readonly Lock _lock = new();
    private readonly Queue<string> _lines = new();
    private volatile bool _on;
    private long _first;
    private int _characters;
    private long _lastRead;

    public bool IsOn => _on;

    /// <summary>Switching it on begins a new trace, unless one is running.</summary>
    public void Switch(bool on)
    {
        lock (_lock)
        {
            if (on && !_on)
            {
                _lines.Clear();
                (_first, _characters) = (0, 0);
            }

            (_on, _lastRead) = (on, time.GetTimestamp());
        }
    }

    public void Add(string line)
    {
        lock (_lock)
        {
            _on &= time.GetElapsedTime(_lastRead) < Unattended;
            _lines.Enqueue(line);
            for (_characters += line.Length; _characters > MostCharacters; _first++)
            {
                _characters -= _lines.Dequeue().Length;
            }
        }
    }

    public TracePage Read(long from, int limit)
    {
        lock (_lock)
        {
            _lastRead = time.GetTimestamp();
            var skipped = (int)Math.Clamp(from - _first, 0, _lines.Count);
            return new TracePage(_on, _first + skipped, [.. _lines.Skip(skipped).Take(limit)]);
        }
    }
}
