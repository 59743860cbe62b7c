namespace FleetManager.Protocols.Tracing;

/// <summary>Where the lines of a wire trace go.</summary>
public interface ITraceSink
{
    /// <summary>While false, no line is even made.</summary>
    bool IsOn { get; }

    void Add(string line);
}
