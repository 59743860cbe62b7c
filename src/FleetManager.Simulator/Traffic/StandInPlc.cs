using System.Collections.Concurrent;
using FleetManager.Domain;
using FleetManager.Domain.Fields;
using FleetManager.Domain.Lines;

namespace FleetManager.Simulator.Traffic;

/// <summary>The program that tracks the line, as a PLC speaks to it. No call may block or throw.</summary>
public interface IPartHost
{
    /// <returns>False if it is refused, or there is no answer.</returns>
    Task<bool> MayWorkAsync(TagId tag, string station);

    void Label(TagId tag, string label, string? variant);

    /// <param name="scrapReason">Set if the part is to be scrapped after its result.</param>
    void Report(TagId tag, string station, bool passed, double measured, string? scrapReason);
}

/// <summary>Writes each new part's serial and variant to its tag, and tells the host what no tag can.</summary>
/// <param name="host">Null if nobody listens.</param>
public sealed class StandInPlc(TagMemory memory, PartSetup parts, IPartHost? host)
{
    private readonly ConcurrentDictionary<(TagId Tag, string Station), Task<bool>> _permits = [];

    /// <summary>Where it asks for a permit. A part that is refused passes through unworked.</summary>
    public IReadOnlyCollection<string> AskingStations { get; init; } = [];

    /// <summary>The number in the first part's serial.</summary>
    public long FirstSerial { get; init; } = 1001;

    public PartSetup Parts => parts;

    public void OnArrival(TagId tag, string station)
    {
        if (host is not null && AskingStations.Contains(station))
        {
            _permits[(tag, station)] = host.MayWorkAsync(tag, station);
        }
    }

    public void OnDeparture(TagId tag, string station) => _permits.TryRemove((tag, station), out _);

    /// <returns>False if the part is refused, and so not worked.</returns>
    public async Task<bool> DoAsync(TagId tag, string station, StationWork work)
    {
        if (_permits.TryGetValue((tag, station), out var permit) && !await permit.ConfigureAwait(false))
        {
            return false;
        }

        Work(tag, station, work);
        return true;
    }

    private void Work(TagId tag, string station, StationWork work)
    {
        switch (work)
        {
            case StationWork.Load load:
                Load(tag, FirstSerial + load.Number, load.Variant);
                break;
            case StationWork.Test test:
                var reason = test.IsScrap ? $"Failed at {station}, and cannot be reworked" : null;
                host?.Report(tag, station, test.Passed, test.Measured, reason);
                break;
        }
    }

    /// <summary>As much of the number as the field holds.</summary>
    private static string SerialFor(TagField? field, long number)
    {
        var digits = $"{number}";
        string[] spellings = [$"SN{digits}", .. Enumerable.Range(0, digits.Length).Select(cut => digits[cut..])];
        return field is { As: FieldType.Hex }
            ? digits.PadLeft(2 * field.Length, '0')[^(2 * field.Length)..]
            : spellings.First(serial => field is null || field.Encode(serial) is not null);
    }

    private void Load(TagId tag, long number, string? variant)
    {
        var (serialField, variantField) = (FieldNamed(parts.LabelFrom), FieldNamed(parts.VariantFrom));
        var serial = SerialFor(serialField, number);
        Write(tag, variantField, variant);
        Write(tag, serialField, serial);
        if (serialField is null || (variantField is null && variant is not null))
        {
            host?.Label(tag, serialField?.Decode(serialField.Encode(serial)).Text ?? serial, variant);
        }
    }

    private TagField? FieldNamed(string? name) => parts.Fields.FirstOrDefault(
        field => field.Name == name && field.LiesWithin(0, TagMemory.Size));

    private void Write(TagId tag, TagField? field, string? value)
    {
        if (value is not null && field?.Encode(value) is { } bytes)
        {
            memory.Write(tag, field.Offset, bytes);
        }
    }
}
