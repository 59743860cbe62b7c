using FleetManager.Configuration;
using FleetManager.Contracts;
using FleetManager.Http.Access;
using FleetManager.Http.Events;
using FleetManager.Http.Reference;
using FleetManager.Http.Requests;
using FleetManager.Http.Routes;
using FleetManager.Http.Transfers;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace FleetManager.Http;

/// <summary>The HTTP interface, put together.</summary>
internal static class Api
{
    public const string Prefix = "/api/v1";

    public static IServiceCollection AddApi(this IServiceCollection services)
    {
        services.TryAddSingleton<Limits>();
        return services
            .AddRouting()
            .ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions))
            .AddReference()
            .AddSingleton<KeyRing>()
            .AddSingleton<FailedLogins>()
            .AddSingleton<NamedProxies>()
            .AddSingleton<TransferMemory>()
            .AddSingleton<ImportMemory>()
            .AddSingleton<Readiness>()
            .AddSingleton<EventBlocks>()
            .AddSingleton<EventStream>();
    }

    public static void MapApi(this WebApplication app)
    {
        app.UseMiddleware<AdmissionMiddleware>();
        app.UseMiddleware<ProblemMiddleware>();
        app.UseMiddleware<ProxyMiddleware>();
        app.UseMiddleware<AccessMiddleware>();
        app.UseMiddleware<LimitMiddleware>();
        app.UseMiddleware<AnswerMiddleware>();
        app.MapReference();
        app.MapHealth();

        var api = app.MapGroup(Prefix);
        api.MapGet("/me", Caller.Describe).For(Role.Viewer).Takes().WithTags("Access").WithName("getCaller")
            .WithSummary("The name and role of the key that was sent.");
        api.MapLine();
        api.MapNodes();
        api.MapReaders();
        api.MapHistory();
        api.MapImports();
        api.MapPermits();
        api.MapOutputs();
        api.MapSeal();
        if (app.Services.GetService<DemoPlant>() is not null)
        {
            api.MapDemo();
        }
    }
}
