using System.Reflection;
using Xunit.Abstractions;
using Xunit.Sdk;

[assembly: TestFramework("FleetManager.Tests.Support.RowFramework", "FleetManager.Tests")]

namespace FleetManager.Tests.Support;

/// <summary>
/// Starts the rows as <see cref="TestRows"/> deals them. xUnit itself lets all race for their turn, so on a busy
/// machine the one that is ordered first may run last.
/// </summary>
public sealed class RowFramework(IMessageSink diagnostics) : XunitTestFramework(diagnostics)
{
    protected override ITestFrameworkExecutor CreateExecutor(AssemblyName assemblyName) =>
        new Executor(assemblyName, SourceInformationProvider, DiagnosticMessageSink);

    private sealed class Executor(AssemblyName name, ISourceInformationProvider sources, IMessageSink diagnostics)
        : XunitTestFrameworkExecutor(name, sources, diagnostics)
    {
        protected override async void RunTestCases(
            IEnumerable<IXunitTestCase> testCases,
            IMessageSink executionMessageSink,
            ITestFrameworkExecutionOptions executionOptions)
        {
            using var runner =
                new Runner(TestAssembly, testCases, DiagnosticMessageSink, executionMessageSink, executionOptions);
            await runner.RunAsync();
        }
    }

    private sealed class Runner(
        ITestAssembly assembly,
        IEnumerable<IXunitTestCase> tests,
        IMessageSink diagnostics,
        IMessageSink results,
        ITestFrameworkExecutionOptions options)
        : XunitTestAssemblyRunner(assembly, tests, diagnostics, results, options)
    {
        protected override async Task<RunSummary> RunTestCollectionsAsync(
            IMessageBus messageBus, CancellationTokenSource cancellationTokenSource)
        {
            var testsOf = OrderTestCollections().ToDictionary(row => row.Item1, row => row.Item2);
            var shared = new TestRows(testsOf.Keys.Where(row => !RunsAlone(row)));
            var workers = ExecutionOptions.DisableParallelizationOrDefault()
                ? 1
                : Math.Max(1, ExecutionOptions.MaxParallelThreadsOrDefault());
            var total = new RunSummary();

            await Task.WhenAll(Enumerable.Range(0, workers).Select(worker => RunInTurnAsync(shared.For(worker))));
            await RunInTurnAsync(testsOf.Keys.Where(RunsAlone));
            return total;

            async Task RunInTurnAsync(IEnumerable<ITestCollection> rows)
            {
                foreach (var row in rows.TakeWhile(_ => !cancellationTokenSource.IsCancellationRequested))
                {
                    var summary = await Task.Run(
                        () => RunTestCollectionAsync(messageBus, row, testsOf[row], cancellationTokenSource));
                    lock (total)
                    {
                        total.Aggregate(summary);
                    }
                }
            }
        }

        private static bool RunsAlone(ITestCollection row) =>
            row.CollectionDefinition?.GetCustomAttributes(typeof(CollectionDefinitionAttribute))
                .Any(definition => definition.GetNamedArgument<bool>("DisableParallelization")) == true;
    }
}
