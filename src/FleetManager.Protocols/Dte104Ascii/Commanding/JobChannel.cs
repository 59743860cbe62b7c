using FleetManager.Domain.Commands;
using FleetManager.Domain.Tracking;
using FleetManager.Protocols.Commands;
using FleetManager.Protocols.Dte104;
using FleetManager.Protocols.Dte104Ascii.Frames;
using FleetManager.Protocols.Dte104Ascii.Watching;
using FleetManager.Protocols.Settings;
using FleetManager.Protocols.Steps;

namespace FleetManager.Protocols.Dte104Ascii.Commanding;

/// <summary>One channel, as a command uses it: requests in their turn, and the codes behind a flagged reply.</summary>
internal sealed class JobChannel(JobDesk desk, ChannelWatch watch, SettingValues unit)
{
    private const string TagGroup = "F1";

    public JobDesk Desk => desk;

    public ChannelWatch Watch => watch;

    public HeadWatch Head => (HeadWatch)watch;

    public SettingValues Unit => unit;

    public int Number => watch.Setup.Number;

    public static JobException Refusal(Diagnostic cause, FailureCode code = FailureCode.DeviceError) =>
        new(code, $"{cause.Code}: {cause.Text}", cause.Code);

    public Step Turn() => desk.Turn(watch);

    public Step<Reply> Ask(AsciiCommand command) => Ask(Request.To(watch.Setup, command));

    public async Step<Reply> Ask(Request request, Action? sending = null)
    {
        await Turn();
        return await desk.Exchange(watch, request, sending);
    }

    /// <summary>
    /// Fetches the codes behind the reply just received, before tracking can read and so clear them. Those that the
    /// channel did not have already come first.
    /// </summary>
    public async Step<List<(Diagnostic Diagnostic, bool IsNew)>> Causes()
    {
        var standing = watch.Diagnosis.Codes;
        var reply = await desk.Exchange(watch, new Request(AsciiCommand.Diagnose, [Number]) { ExplainsCommand = true });
        return
        [
            .. new Diagnosis(reply.Frame.Codes()).Codes
                .Select(each => (each, IsNew: !standing.Contains(each)))
                .OrderByDescending(each => each.IsNew),
        ];
    }

    /// <summary>
    /// Sends <c>WO</c> or <c>AN</c>, whose replies look the same whether they worked or not. The flag may be about
    /// something else, so only a new code that is not about a tag, or one of the request's own, is a refusal.
    /// </summary>
    public async Step<Reply> Switch(Request request, string[] ownCodes, Action sending)
    {
        var reply = await Ask(request, sending);
        foreach (var (cause, isNew) in reply.Frame.Flagged ? await Causes() : [])
        {
            if (ownCodes.Contains(cause.Code) || (isNew && !cause.Code.StartsWith(TagGroup, StringComparison.Ordinal)))
            {
                throw Refusal(cause);
            }
        }

        return reply;
    }
}
