using System.Globalization;

namespace FleetManager.Benchmark.Soak;

/// <summary>
/// A wall clock for the program alone, by way of libfaketime. The machine's own is not touched, and neither is the
/// program's steady clock.
/// </summary>
internal sealed class FakeClock(string folder)
{
    public const string NotInstalled =
        "Clock steps need libfaketime, on Linux. Install Debian's package of that name, or give --clock-faults 0.";

    private static readonly string? Library = Directory.Exists("/usr/lib")
        ? Directory.EnumerateDirectories("/usr/lib").Append("/usr/lib").Append("/usr/lib64")
            .Select(each => Path.Combine(each, "faketime", "libfaketimeMT.so.1"))
            .FirstOrDefault(File.Exists)
        : null;

    private readonly string _file = Path.Combine(folder, "faketime");

    public static bool IsInstalled => Library is not null;

    public IReadOnlyDictionary<string, string> Variables => new Dictionary<string, string>
    {
        ["LD_PRELOAD"] = Library ?? throw new InvalidOperationException(NotInstalled),
        ["FAKETIME_TIMESTAMP_FILE"] = _file,
        ["FAKETIME_NO_CACHE"] = "1",
        ["FAKETIME_DONT_FAKE_MONOTONIC"] = "1",
        ["FAKETIME_FORCE_MONOTONIC_FIX"] = "0",
        ["NO_FAKE_STAT"] = "1",
    };

    /// <summary>The library shares memory under a process's id, and one that is killed cannot give that back.</summary>
    public static void CleanUpAfter(int processId)
    {
        File.Delete($"/dev/shm/faketime_shm_{processId}");
        File.Delete($"/dev/shm/sem.faketime_sem_{processId}");
    }

    /// <param name="error">How far it is to be ahead. The program sees that at its next reading.</param>
    public void Set(TimeSpan error)
    {
        File.WriteAllText($"{_file}.new", ((long)error.TotalSeconds).ToString("+0;-0", CultureInfo.InvariantCulture));
        File.Move($"{_file}.new", _file, overwrite: true);
    }
}
