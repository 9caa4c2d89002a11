using System.Globalization;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace Satchel.Files.Tables;

/// <summary>One column of a group of rows in Parquet, which gives its cells as text, in order.</summary>
internal abstract class ParquetColumn
{
    /// <summary>Its cells hold a control character, so they are refused as numbers, times, arms and categories alike.</summary>
    public static ParquetColumn Unreadable { get; } =
        new Constant("(cannot\tbe decoded: export as CSV, or in plain encoding)");

    /// <summary>A value and the level that says whether it is null. The characters of a text come on top.</summary>
    public static int BytesPerRow(DataField field) => sizeof(int) + (field.ClrType.IsPrimitive ? 8 : 16);

    public static ParquetColumn Read(ParquetRowGroupReader group, DataField field)
    {
        ParquetColumn Of<T>(Action<Row, T> add)
            where T : struct => new Values<T>(group, field, add);
        ParquetColumn Numbers<T>()
            where T : struct, ISpanFormattable => Of<T>((row, value) => Add(row, value, format: null, isNumber: true));

        return (field, Type.GetTypeCode(field.ClrType)) switch
        {
            (TimeDataField, TypeCode.Int32) => Of<int>((row, milliseconds) => AddClock(row, milliseconds / 1000)),
            (TimeDataField time, TypeCode.Int64) => Of<long>(
                (row, ticks) => AddClock(row, ticks / (time.Precision == TimeUnitPrecision.Nanos ? 1_000_000_000 : 1_000_000))),
            (_, TypeCode.DateTime) when TimeFormat(field) is var format => Of<DateTime>((row, time) => Add(row, time, format)),

            // The library turns booleans that are stored as runs into false, at times with no error.
            (_, TypeCode.Boolean) when !group.GetMetadata(field)!.MetaData!.Encodings.Contains(Parquet.Meta.Encoding.PLAIN) =>
                throw new NotSupportedException(),
            (_, TypeCode.Boolean) => Of<bool>((row, truth) => row.Add(truth ? "true" : "false")),
            (_, TypeCode.SByte) => Numbers<sbyte>(),
            (_, TypeCode.Byte) => Numbers<byte>(),
            (_, TypeCode.Int16) => Numbers<short>(),
            (_, TypeCode.UInt16) => Numbers<ushort>(),
            (_, TypeCode.Int32) => Numbers<int>(),
            (_, TypeCode.UInt32) => Numbers<uint>(),
            (_, TypeCode.Int64) => Numbers<long>(),
            (_, TypeCode.UInt64) => Numbers<ulong>(),
            (_, TypeCode.Single) => Numbers<float>(),
            (_, TypeCode.Double) => Numbers<double>(),
            (_, TypeCode.Decimal) => Numbers<decimal>(),
            _ when field.ClrType == typeof(Guid) => Of<Guid>((row, id) => Add(row, id, format: null)),
            _ when field.ClrType == typeof(ReadOnlyMemory<char>) => Of<ReadOnlyMemory<char>>((row, text) => row.Add(text.Span)),

            // Older writers do not mark their text as such.
            _ => Of<ReadOnlyMemory<byte>>((row, bytes) => row.Add(Encoding.UTF8.GetString(bytes.Span))),
        };
    }

    public abstract void AddNext(Row row);

    private static string TimeFormat(DataField field) => field switch
    {
        DateTimeDataField { DateTimeFormat: DateTimeFormat.Date } => "yyyy-MM-dd",
        DateTimeDataField { IsAdjustedToUTC: true } => "yyyy-MM-ddTHH:mm:ss.FFF'Z'",
        _ => "yyyy-MM-ddTHH:mm:ss.FFF",
    };

    private static void AddClock(Row row, long seconds) => Add(row, TimeSpan.FromSeconds(seconds), "c");

    private static void Add<T>(Row row, T value, string? format, bool isNumber = false)
        where T : ISpanFormattable
    {
        Span<char> text = stackalloc char[64];
        value.TryFormat(text, out int length, format, CultureInfo.InvariantCulture);
        row.Add(text[..length], isNumber);
    }

    private sealed class Constant(string text) : ParquetColumn
    {
        public override void AddNext(Row row) => row.Add(text);
    }

    private sealed class Values<T> : ParquetColumn
        where T : struct
    {
        // The values that are not null, and for each row how much of the field's path is there.
        private readonly T[] _values;
        private readonly int[]? _levels;
        private readonly int _fullLevel;
        private readonly Action<Row, T> _add;
        private int _row, _value;

        public Values(ParquetRowGroupReader group, DataField field, Action<Row, T> add)
        {
            (_values, _fullLevel, _add) = (new T[group.RowCount], field.MaxDefinitionLevel, add);
            _levels = _fullLevel > 0 ? new int[group.RowCount] : null;
            var levels = _levels is null ? default(Memory<int>?) : _levels.AsMemory();
            group.ReadRawAsync(field, _values.AsMemory(), levels, repetitionLevels: null).AsTask().GetAwaiter().GetResult();
        }

        public override void AddNext(Row row)
        {
            if (_levels is null || _levels[_row++] == _fullLevel)
            {
                _add(row, _values[_value++]);
            }
            else
            {
                row.Add([]);
            }
        }
    }
}
