using FleetManager.Benchmark;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace FleetManager.Tests.Support;

/// <summary>
/// A test of an abstract class, which its nested classes OnSqlite and OnPostgres inherit. The latter is skipped where
/// no server is installed.
/// </summary>
[XunitTestCaseDiscoverer(StorageDiscoverer.Name, StorageDiscoverer.Assembly)]
internal sealed class StorageFactAttribute : FactAttribute;

/// <inheritdoc cref="StorageFactAttribute"/>
[XunitTestCaseDiscoverer(StorageDiscoverer.Name, StorageDiscoverer.Assembly)]
internal sealed class StorageTheoryAttribute : TheoryAttribute;

internal sealed class StorageDiscoverer(IMessageSink sink) : IXunitTestCaseDiscoverer
{
    public const string Name = $"{Assembly}.Support.{nameof(StorageDiscoverer)}";
    public const string Assembly = "FleetManager.Tests";

    public IEnumerable<IXunitTestCase> Discover(
        ITestFrameworkDiscoveryOptions options, ITestMethod test, IAttributeInfo attribute)
    {
        if (!PostgresServer.IsInstalled && test.TestClass.Class.Name.EndsWith("+OnPostgres", StringComparison.Ordinal))
        {
            var (display, style) = (options.MethodDisplayOrDefault(), options.MethodDisplayOptionsOrDefault());
            return [new XunitSkippedDataRowTestCase(sink, display, style, test, PostgresServer.NotInstalled)];
        }

        return test.Method.GetParameters().Any()
            ? new TheoryDiscoverer(sink).Discover(options, test, attribute)
            : new FactDiscoverer(sink).Discover(options, test, attribute);
    }
}
