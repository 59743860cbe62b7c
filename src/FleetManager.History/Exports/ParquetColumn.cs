using System.Buffers;
using System.Text;
using FleetManager.Domain.Time;
using Parquet;
using Parquet.Schema;

namespace FleetManager.History.Exports;

/// <summary>
/// The values of one column, gathered until their row group is written. Readers skip a group by its least and greatest
/// value, so where Parquet.Net would note those wrongly, it is given the values as they are stored.
/// </summary>
/// <param name="declared">As the file's schema has it.</param>
internal abstract class ParquetColumn(DataField declared)
{
    public DataField Field { get; } = declared;

    public static ParquetColumn Of(string name, ColumnType type) => type switch
    {
        // Given a DateTime, it notes the least and the greatest in milliseconds, whatever the column's unit.
        ColumnType.Time => new Values<long>(
            new DateTimeDataField(
                name, DateTimeFormat.Timestamp, isAdjustedToUTC: true, DateTimeTimeUnit.Micros, isNullable: true),
            value => ((Instant)value).Microseconds),
        ColumnType.Span => new Values<long>(new DataField<long?>(name), value => ((TimeSpan)value).ToMilliseconds()),
        ColumnType.Number => new Values<long>(new DataField<long?>(name), value => (long)value),
        ColumnType.Truth => new Values<bool>(new DataField<bool?>(name), value => (bool)value),
        _ => new Texts(name),
    };

    public abstract void Add(object? value);

    /// <summary>Writes what it has gathered, and forgets it.</summary>
    public abstract Task MoveToAsync(ParquetRowGroupWriter group);

    /// <summary>Kept as Parquet stores them: the values that are there, and for each row whether it has one.</summary>
    private class Values<T>(DataField declared, Func<object, T> convert) : ParquetColumn(declared)
        where T : struct
    {
        private readonly ArrayBufferWriter<T> _values = new();
        private readonly ArrayBufferWriter<int> _isThere = new();

        public override void Add(object? value)
        {
            _isThere.Write([value is null ? 0 : 1]);
            if (value is not null)
            {
                _values.Write([convert(value)]);
            }
        }

        public override async Task MoveToAsync(ParquetRowGroupWriter group)
        {
            await WriteAsync(group, _values.WrittenMemory);
            _values.Clear();
            _isThere.Clear();
        }

        protected virtual Task WriteAsync(ParquetRowGroupWriter group, ReadOnlyMemory<T> values) =>
            WriteAsAsync(group, values);

        /// <summary>A field of the same name and the values' own type stands in for the declared one.</summary>
        protected Task WriteAsAsync<TStored>(ParquetRowGroupWriter group, ReadOnlyMemory<TStored> values)
            where TStored : struct
        {
            var stored = new ParquetSchema(new DataField(Field.Name, typeof(TStored), isNullable: true)).DataFields[0];
            return group.WriteAllPartsAsync(
                stored, values, _isThere.WrittenMemory, repetitionLevels: null, CancellationToken.None);
        }
    }

    private sealed class Texts(string name) : Values<ReadOnlyMemory<char>>(
        new DataField<string>(name, nullable: true),
        value => (value is Hex hex ? hex.Digits : (string)value).AsMemory())
    {
        /// <summary>It orders text as UTF-16 and readers as UTF-8, which differ where there are surrogates.</summary>
        protected override Task WriteAsync(ParquetRowGroupWriter group, ReadOnlyMemory<ReadOnlyMemory<char>> values) =>
            HasSurrogate(values.Span)
                ? WriteAsAsync<ReadOnlyMemory<byte>>(group, Array.ConvertAll(values.ToArray(), ToUtf8))
                : WriteAsAsync(group, values);

        private static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<char> text) => Encoding.UTF8.GetBytes($"{text}");

        private static bool HasSurrogate(ReadOnlySpan<ReadOnlyMemory<char>> texts)
        {
            foreach (var text in texts)
            {
                if (text.Span.ContainsAnyInRange('\uD800', '\uDFFF'))
                {
                    return true;
                }
            }

            return false;
        }
    }
}
