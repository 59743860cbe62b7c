using FleetManager.Domain.Fields;
using FleetManager.Domain.Lines;

namespace FleetManager.Storage.Records;

/// <summary>A line, to and from its stored form.</summary>
internal static class LineCodec
{
    public static Proto.Line Encode(Line line) => new Proto.Line
    {
        Name = line.Name,
        Posts = { line.Assignments.Select(Encode) },
        Routes = { line.Routes.Select(RouteCodec.Encode) },
        Rules = (Proto.RuleSet)line.Rules,
        Parts = line.Parts == PartSetup.None ? null : Encode(line.Parts),
        IgnoresGs1 = !line.DecodesGs1,
        Shifts = { line.Shifts.Select(Encode) },
    }.With(line.TimeZone, (proto, zone) => proto.TimeZone = zone);

    public static Line Decode(Proto.Line line) =>
        new(line.Name, [.. line.Posts.Select(Decode)], [.. line.Routes.Select(RouteCodec.Decode)])
        {
            Rules = Stored.Known((RuleSet)line.Rules),
            Parts = line.Parts is null ? PartSetup.None : Decode(line.Parts),
            TimeZone = line.HasTimeZone ? line.TimeZone : null,
            DecodesGs1 = !line.IgnoresGs1,
            Shifts = [.. line.Shifts.Select(Decode)],
        };

    public static Proto.Post Encode(StationAssignment assignment) =>
        new Proto.Post { Reader = assignment.Channel.Reader, Channel = assignment.Channel.Number }
            .With(assignment.Station, (proto, station) => proto.Station = station);

    public static StationAssignment Decode(Proto.Post post) =>
        new(new ChannelId(post.Reader, post.Channel), post.HasStation ? post.Station : null);

    private static Proto.Shift Encode(WorkShift shift) => new()
    {
        Name = shift.Name,
        From = (int)shift.From.ToTimeSpan().TotalMinutes,
        To = (int)shift.To.ToTimeSpan().TotalMinutes,
        Days = { shift.Days.Select(day => (int)day) },
    };

    private static WorkShift Decode(Proto.Shift shift) => new(
        shift.Name,
        TimeOnly.MinValue.AddMinutes(shift.From),
        TimeOnly.MinValue.AddMinutes(shift.To),
        [.. shift.Days.Select(day => Stored.Known((DayOfWeek)day))]);

    private static Proto.PartSetup Encode(PartSetup parts) => new Proto.PartSetup
    {
        HasSerials = parts.HasSerials,
        Fields = { parts.Fields.Select(Encode) },
        StartingStations = { parts.StartingStations },
        Renamings = { parts.Renamings.Select(Encode) },
        PackingStations = { parts.PackingStations.Select(Encode) },
    }
        .With(parts.LabelFrom, (proto, field) => proto.LabelFrom = field)
        .With(parts.VariantFrom, (proto, field) => proto.VariantFrom = field);

    private static PartSetup Decode(Proto.PartSetup parts) => new()
    {
        HasSerials = parts.HasSerials,
        Fields = [.. parts.Fields.Select(Decode)],
        LabelFrom = parts.HasLabelFrom ? parts.LabelFrom : null,
        VariantFrom = parts.HasVariantFrom ? parts.VariantFrom : null,
        StartingStations = [.. parts.StartingStations],
        Renamings = [.. parts.Renamings.Select(name => new Renaming(name.Former, name.Station))],
        PackingStations = [.. parts.PackingStations.Select(Decode)],
    };

    private static Proto.PackingStation Encode(PackingStation at) =>
        new Proto.PackingStation { Station = at.Station, ContainerPrefixes = { at.ContainerPrefixes } }
            .With(at.Count, (proto, count) => proto.Count = count);

    private static PackingStation Decode(Proto.PackingStation at) =>
        new(at.Station, [.. at.ContainerPrefixes], at.HasCount ? at.Count : null);

    private static Proto.Renaming Encode(Renaming name) => new() { Former = name.Former, Station = name.Station };

    private static Proto.TagField Encode(TagField field) => new()
    {
        Name = field.Name,
        Offset = field.Offset,
        Length = field.Length,
        Type = (Proto.FieldType)field.As,
        LittleEndian = field.IsLittleEndian,
    };

    private static TagField Decode(Proto.TagField field) =>
        new(field.Name, field.Offset, field.Length, Stored.Known((FieldType)field.Type), field.LittleEndian);
}
