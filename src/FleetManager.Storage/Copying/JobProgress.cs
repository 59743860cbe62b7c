namespace FleetManager.Storage.Copying;

/// <summary>How a long job tells how far it has come, and learns that it should stop.</summary>
/// <param name="show">Gets the step, and the share of it that is done if that is known.</param>
public sealed class JobProgress(Action<string, double?> show, CancellationToken cancel)
{
    public static JobProgress Silent { get; } = new((_, _) => { }, CancellationToken.None);

    public CancellationToken Cancel => cancel;

    /// <summary>One that shows nothing, and stops the job as this one does.</summary>
    public JobProgress Muted() => new((_, _) => { }, cancel);

    /// <summary>One that shows its steps under another name, and only while something is left to do.</summary>
    public JobProgress ForRemainder(string step) => new(
        (_, share) =>
        {
            if (share < 1)
            {
                show(step, share);
            }
        },
        cancel);

    public void Report(string step) => Show(step, null);

    public void Report(string step, long done, long total) => Show(step, total == 0 ? 1 : (double)done / total);

    private void Show(string step, double? share)
    {
        cancel.ThrowIfCancellationRequested();
        show(step, share);
    }
}
