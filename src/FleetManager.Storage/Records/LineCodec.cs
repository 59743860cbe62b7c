using FleetManager.Domain.Lines;
using FleetManager.Domain.Time;

namespace FleetManager.Storage.Records;

/// <summary>A line's posts and routes, to and from their stored form.</summary>
internal static class LineCodec
{
    public static Proto.Line Encode(Line line) =>
        new() { Name = line.Name, Posts = { line.Posts.Select(Encode) }, Routes = { line.Routes.Select(Encode) } };

    public static Line Decode(Proto.Line line) =>
        new(line.Name, [.. line.Posts.Select(Decode)], [.. line.Routes.Select(Decode)]);

    public static Proto.Post Encode(Post post)
    {
        var proto = new Proto.Post { Reader = post.Channel.Reader, Channel = post.Channel.Number };
        if (post.Station is { } station)
        {
            proto.Station = station;
        }

        return proto;
    }

    public static Post Decode(Proto.Post post) =>
        new(new ChannelId(post.Reader, post.Channel), post.HasStation ? post.Station : null);

    private static Proto.Route Encode(Route route)
    {
        var proto = new Proto.Route
        {
            Name = route.Name,
            Stations = { route.Stations },
            Loop = route.Loop,
            OptionalStations = { route.Optional },
            TagPrefixes = { route.TagPrefixes },
            Dwell = { route.Dwell.Select(Encode) },
        };
        if (route.MaxTransit is { } limit)
        {
            proto.MaxTransit = limit.ToMicroseconds();
        }

        return proto;
    }

    private static Route Decode(Proto.Route route) => new(route.Name, [.. route.Stations])
    {
        Loop = route.Loop,
        Optional = [.. route.OptionalStations],
        TagPrefixes = [.. route.TagPrefixes],
        Dwell = [.. route.Dwell.Select(Decode)],
        MaxTransit = route.HasMaxTransit ? Stored.Span(route.MaxTransit) : null,
    };

    private static Proto.DwellLimit Encode(DwellLimit limit)
    {
        var proto = new Proto.DwellLimit { Station = limit.Station };
        if (limit.Min is { } min)
        {
            proto.Min = min.ToMicroseconds();
        }

        if (limit.Max is { } max)
        {
            proto.Max = max.ToMicroseconds();
        }

        return proto;
    }

    private static DwellLimit Decode(Proto.DwellLimit limit) => new(
        limit.Station,
        limit.HasMin ? Stored.Span(limit.Min) : null,
        limit.HasMax ? Stored.Span(limit.Max) : null);
}
