using FleetManager.Benchmark.Permits;
using FleetManager.Domain.Permits;
using FleetManager.Tests.Support;

namespace FleetManager.Tests.Permits;

internal static class PlcHabits
{
    /// <summary>Reports a passed part, and sends that again while the line cannot decide, as the manual says.</summary>
    public static async Task<(int Answer, int Reason)> ReportAsync(this PlcClient plc, int sequence)
    {
        (int Answer, int Reason) reply = default;
        await Eventually.PassesAsync(async () =>
        {
            await plc.RequestAsync(request: 0, sequence: 0);
            reply = await plc.AskAsync(request: 2, sequence);
            Assert.NotEqual(RegisterMap.Unavailable, reply.Reason);
        });
        return reply;
    }
}
