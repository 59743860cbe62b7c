using FleetManager.Domain.Tracking;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.IoLink;
using FleetManager.Protocols.IutF191Easy.Frames;
using FleetManager.Protocols.Steps;

namespace FleetManager.Protocols.IutF191Easy;

/// <summary>Starts and stops the head's one job, and follows its images.</summary>
internal sealed class EasyPort(HeadPort port, DataFormat format)
{
    /// <summary>How long the head may take to obey a start bit.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(1500);

    /// <summary>Two IO-Link cycles. An earlier image may date from before the head saw our last one.</summary>
    private static readonly TimeSpan Turnaround = TimeSpan.FromMilliseconds(8);

    private readonly PollPace _pace = new();
    private TimeSpan _changedAt;

    public TimeSpan Now => port.Now;

    /// <summary>The latest image.</summary>
    public InputImage Image { get; private set; } = new(StatusBits.None);

    public bool HasChanged { get; private set; }

    /// <summary>Whether a tag that is still there may have been named just before the latest image, unseen.</summary>
    public bool MayHaveMissed { get; private set; }

    public TimeSpan StillFor => Now - _changedAt;

    public Diagnostic? Warning => _pace.Warning;

    public async Step<InputImage> Poll(bool eager = false)
    {
        var image = InputImage.Parse(await port.Poll(eager), format);
        HasChanged = !image.Repeats(Image);
        MayHaveMissed = _pace.IsLate(Now) && !image.ShowsNoTag && (HasChanged || image.IsPause);
        (Image, _changedAt) = (image, HasChanged ? Now : _changedAt);
        return image;
    }

    /// <summary>Starts a job. The head must be idle.</summary>
    public Step Start(byte[] output) => port.Write(output);

    /// <summary>Clears both start bits, which also ends an error.</summary>
    /// <exception cref="HeadException">It failed. A new driver then tries again, until it works.</exception>
    public async Step Clear()
    {
        try
        {
            await port.Write(OutputImage.Stop);
        }
        catch (JobException e)
        {
            var diagnostic = e.Failure.DeviceCode is { } code ? new Diagnostic(code, e.Message) : null;
            throw new HeadException(GapReason.DeviceFault, $"Cannot stop the head's job. {e.Message}", diagnostic);
        }
    }

    /// <summary>Ends the job, and waits until the head is idle.</summary>
    /// <param name="lastWords">Gets each image up to then.</param>
    public async Step Stop(Action<InputImage> lastWords)
    {
        await Clear();
        var cleared = Now;
        while (!(await Poll(eager: true)).IsIdle || Now - cleared < Turnaround)
        {
            lastWords(Image);
            if (Now - cleared > Patience)
            {
                throw new HeadException(
                    GapReason.DeviceFault,
                    "The head does not stop when both start bits are clear. If autostart is on in its read task, "
                    + $"switch that off or set Autostart to true. {Image.Fault?.Text}".TrimEnd(),
                    Image.Fault);
            }
        }
    }
}
