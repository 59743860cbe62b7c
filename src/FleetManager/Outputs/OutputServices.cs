using FleetManager.Hosting;

namespace FleetManager.Outputs;

internal static class OutputServices
{
    /// <summary>Nothing is sent, and no position is touched, before <see cref="OutputSet.Apply"/>.</summary>
    public static IServiceCollection AddOutputs(this IServiceCollection services) => services
        .AddSingleton<OutputSet>()
        .AddSingleton<IHealthSource>(provider => provider.GetRequiredService<OutputSet>())
        .AddHostedService(provider => provider.GetRequiredService<OutputSet>());
}
