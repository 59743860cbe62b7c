using System.IO.Compression;
using System.Text;
using FleetManager.Domain;
using FleetManager.Domain.Gs1;
using FleetManager.Files;
using FleetManager.History.Queries;
using FleetManager.Hosting.Labels;
using FleetManager.Protocols;
using FleetManager.Simulator;
using FleetManager.Simulator.Traffic;
using FleetManager.Tests.Simulator;

namespace FleetManager.Tests.Fuzz;

public class TextFuzzTests
{
    internal static readonly string[] LabelLists =
    [
        "tag,label,from\nE00401004C5F494C,Part 1,2026-01-31 14:05:00\n'0024,\"a, \"\"b\"\"\",\n",
        "sep=;\r\nTag;Label;From\r\n=\"0024\";Prüfung 序列;31.01.2026 14:05\r\n0025;1,2E+15;01.02.2026\r\n",
        "Exported\n\nlabel\ttag\nx\tE0 04 01 00\n",
    ];

    private static readonly string[] Times =
    [
        "2026-01-31T14:05:00.1234567+01:00",
        "20260131T140500Z",
        "31/01/2026 2:05 PM",
        "Sat, Jan 31st 2026 at 14:05 GMT-5",
        "2026年1月31日 下午2:05", "46053.5868", "1769868300", "1769868300000,5", "1.2.26",
    ];

    [Fact]
    public Task A_tag_id_is_refused_or_is_read_back_from_its_own_spelling() => Fuzzer.RunAsync(2000, mutator =>
        Assert.True(
            !TagId.TryParse(mutator.Text("E00401004C5F494C", "0xe0 04:01-00"), out var tag)
            || (TagId.Parse(tag.Hex) == tag && TagId.FromBytes(tag.ToBytes()) == tag)));

    [Fact]
    public Task A_cursor_is_refused_or_is_read_back_from_its_own_spelling() => Fuzzer.RunAsync(2000, mutator =>
        Assert.True(
            !Cursor.TryParse(mutator.Text("1772452800000000_4096"), out var cursor)
            || (Cursor.TryParse(cursor.ToString(), out var again) && again == cursor)));

    [Fact]
    public Task A_GS1_id_of_any_length_has_a_URI_or_none() => Fuzzer.RunAsync(2000, mutator =>
    {
        var sample = Convert.FromHexString(
            mutator.Pick("3074257BF7194E4000001A85", "3674257BF6B7A659B2C2BF100000000000000000000000000000"));
        sample[0] = (byte)mutator.Next(0x30, 0x3A);
        byte[] id = [.. mutator.Bytes(sample).Take(TagId.MaxBytes)];

        var uri = id.Length < TagId.MinBytes ? null : Epc.ToUri(TagId.FromBytes(id));

        Assert.True(uri is null || Uri.IsWellFormedUriString(uri, UriKind.Absolute), uri);
    });

    [Fact]
    public Task A_time_is_refused_or_can_be_placed_in_UTC() => Fuzzer.RunAsync(2000, mutator =>
        Assert.True(
            TimeText.Parse(mutator.Text(Times), mutator.Pick(DateOrder.Dmy, DateOrder.Mdy)) is not var (clock, offset)
            || new DateTimeOffset(clock, offset ?? TimeSpan.Zero).Year > 1800));

    [Fact]
    public Task A_setting_or_argument_is_refused_or_is_brought_into_a_form_that_it_takes_again()
    {
        var settings = ReaderModels.All
            .SelectMany(model => model.Commands.SelectMany(command => command.Arguments.Select(each => each.Setting))
                .Concat([.. model.ReaderSettings, .. model.ChannelSettings, LabelText.Setting]))
            .Distinct()
            .ToList();

        return Fuzzer.RunAsync(300, mutator =>
        {
            var text = mutator.Text("1", "true", "4,7,10", "127.0.0.1", "02:00:00:00:00:01", "Part 1");
            foreach (var setting in settings)
            {
                Assert.True(setting.Normalize(text) is not { } form || setting.Normalize(form) == form, setting.Key);
            }
        });
    }

    [Fact]
    public Task A_label_list_is_read_or_refused() => Fuzzer.RunAsync(1000, mutator =>
        Fuzzer.MayRefuse<FileFormatException>(() => Assert.All(
            LabelList.Read(Save(LabelLists, mutator), Options(mutator)).Rows, row => Assert.NotEmpty(row.Label))));

    [Fact]
    public async Task A_replay_log_is_read_or_refused()
    {
        await using var plant = SimulatedPlant.Start([Bench.Dte104("unit", "Gate 1"), Bench.Sygole("paint", 0)]);
        string[] logs =
            [.. Times.Select(time => $"time,station,tag\n\"{time}\",gate1,0024\n\"{time}\",Paint,E00401004C5F494C")];

        await Fuzzer.RunAsync(1000, mutator => Fuzzer.MayRefuse<FileFormatException>(
            () => Assert.True(ReplayLog.Read(Save(logs, mutator), plant, Options(mutator)).Duration >= TimeSpan.Zero)));
    }

    private static CsvOptions Options(Mutator mutator) => new()
    {
        Encoding = mutator.OneIn(4)
            ? mutator.Pick("gbk", "windows-1252", mutator.Text("utf-16", "1252", "utf-7"))
            : null,
        Dates = mutator.Pick<DateOrder?>(null, DateOrder.Dmy, DateOrder.Mdy),
        Zone = TimeZoneInfo.Utc,
    };

    /// <summary>The damage is to the text, to its encoded bytes, or to their packing.</summary>
    private static MemoryStream Save(string[] samples, Mutator mutator)
    {
        var encoding = mutator.Pick(
            Encoding.UTF8, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32);
        byte[] bytes = [.. mutator.OneIn(2) ? encoding.Preamble : [], .. encoding.GetBytes(mutator.Text(samples))];
        if (mutator.OneIn(6))
        {
            using var packed = new MemoryStream();
            using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            {
                gzip.Write(bytes);
            }

            bytes = packed.ToArray();
        }

        return new MemoryStream(mutator.OneIn(4) ? mutator.Bytes(bytes) : bytes);
    }
}
