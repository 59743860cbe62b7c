using System.Text.Json;
using FleetManager.Benchmark.Speed;

namespace FleetManager.Benchmark.Peer;

/// <summary>
/// What a plant would wire up instead of us: TCP request, parse, SQLite. It is as quick as we can make it with those
/// nodes: it takes whole chunks from the socket, and has no holds, gaps or reconnecting.
/// </summary>
internal static class Flow
{
    private const string Schema = """
        PRAGMA journal_mode = WAL;
        PRAGMA synchronous = FULL;
        PRAGMA cache_size = -131072;
        PRAGMA wal_autocheckpoint = 20000;
        CREATE TABLE event (at INTEGER, place TEXT, tag TEXT, arrived INTEGER);
        CREATE INDEX event_by_tag ON event (tag, at);
        CREATE INDEX event_by_place ON event (place, at);
        """;

    private const string Parse = """
        const units = context.get('units');
        const unit = (units[msg.port] ??= { rest: '', tags: {} });
        const lines = (unit.rest + msg.payload).split('\r\n');
        const [at, rows] = [Date.now(), []];
        unit.rest = lines.pop();
        for (const line of lines) {
          if (!line.startsWith('XU')) continue;
          const place = msg.port + line.slice(2, 5);
          const [tag, before] = [line.substr(12, 2 * line.slice(9, 11)), unit.tags[place]];
          if (before) rows.push({ $at: at, $place: place, $tag: before, $arrived: 0 });
          if (tag) rows.push({ $at: at, $place: place, $tag: tag, $arrived: 1 });
          unit.tags[place] = tag;
        }

        """;

    /// <summary>Only the tags whose delay is measured are announced, so the others cost the flow nothing.</summary>
    private const string IsAwaited = $"(row.$arrived && row.$tag.startsWith('{Delay.TagPrefix}'))";

    private const string RowByRow = $"return [rows.map((row) => ({{ params: row, news: {IsAwaited} && row.$tag }}))];";

    private const string Batched = $$"""
        const batch = context.get('batch');
        const flush = () => {
          clearTimeout(batch.timer);
          node.send({ topic: 'INSERT INTO event VALUES ' + batch.values.join(), news: batch.news }, false);
          [batch.values, batch.news] = [[], null];
        };
        for (const row of rows) {
          if (batch.values.length === 0) batch.timer = setTimeout(flush, 50);
          if {{IsAwaited}} batch.news = row.$tag;
          if (batch.values.push(`(${at},'${row.$place}','${row.$tag}',${row.$arrived})`) === 1000) flush();
        }
        """;

    private const string Announce = @"return msg.news ? { payload: msg.news + '\n' } : null;";

    /// <param name="isBatched">Inserts of 1,000 rows or 50 ms, rather than one for each event.</param>
    /// <param name="streamPort">Where it says which arrival it has stored.</param>
    public static string ToJson(bool isBatched, IEnumerable<int> unitPorts, string database, int streamPort)
    {
        var channels = Enumerable.Range(1, 4).ToList();
        string[] requests =
        [
            "CU_00_00_00_00_00_AS",
            .. channels.Select(number => $"CI_0{number}_11_0000_004_256_01_01_00"),
            .. channels.Select(number => $"XU_0{number}"),
        ];
        var setUp = JsonSerializer.Serialize(string.Concat(requests.Select(request => request + "\r\n")));
        var connect = $"return [{JsonSerializer.Serialize(unitPorts)}"
            + $".map((port) => ({{ host: '127.0.0.1', port, payload: {setUp} }}))];";
        var insert = "INSERT INTO event VALUES ($at, $place, $tag, $arrived)";
        var state = "context.set('units', {}); context.set('batch', { values: [] });";

        (string Type, object Settings)[] chain =
        [
            ("inject", new { once = true, onceDelay = 0.5, props = new[] { new { p = "topic", v = Schema } } }),
            ("sqlite", new { mydb = "db", sqlquery = "batch" }),
            ("function", new { func = connect, outputs = 1 }),
            ("tcp request", new { @out = "sit", ret = "string", splitc = " " }),
            ("function", new { func = Parse + (isBatched ? Batched : RowByRow), initialize = state, outputs = 1 }),
            ("sqlite", new { mydb = "db", sqlquery = isBatched ? "batch" : "prepared", sql = insert }),
            ("function", new { func = Announce, outputs = 1 }),
            ("tcp out", new { host = "127.0.0.1", port = streamPort, beserver = "client" }),
        ];
        var nodes = chain.Select((link, index) =>
        {
            var node = JsonSerializer.SerializeToNode(link.Settings)!;
            (node["id"], node["type"], node["z"]) = ($"n{index}", link.Type, "tab");
            string[][] wires = index + 1 < chain.Length ? [[$"n{index + 1}"]] : [];
            node["wires"] = JsonSerializer.SerializeToNode(wires);
            return node;
        });
        var file = new { id = "db", type = "sqlitedb", db = database, mode = "RWC" };
        return JsonSerializer.Serialize<object[]>([new { id = "tab", type = "tab" }, file, .. nodes]);
    }
}
