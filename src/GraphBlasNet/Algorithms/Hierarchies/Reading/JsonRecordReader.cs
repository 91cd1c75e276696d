using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace GraphBlasNet.IO;

/// <summary>Reads records from a JSON array of objects, or from objects one after another.</summary>
internal sealed class JsonRecordReader : JsonReader
{
    private const int MostKeysKept = 12;

    private readonly RecordSet _records;
    private readonly byte[][] _names;

    // For each field, the records that have it and the last of them.
    private readonly (long Count, long Last)[] _seen;
    private readonly List<string> _firstKeys = [];
    private long _count;

    // The depth of the open record, or -1 between records.
    private int _recordDepth = -1;
    private RecordField? _field;

    private JsonRecordReader(TextInput input, RecordSet records)
        : base(input)
    {
        _records = records;
        _names = [.. records.Fields.Select(Encoding.UTF8.GetBytes)];
        _seen = new (long, long)[records.Fields.Count];
    }

    public static void Read(TextInput input, RecordSet records, RunOptions options)
    {
        var reader = new JsonRecordReader(input, records);
        reader.ReadAll(options);
        reader.ReportMissingFields();
    }

    [MethodImpl(Compile.Optimized)]
    protected override void Take(ref Utf8JsonReader json)
    {
        var token = json.TokenType;
        if (_recordDepth < 0)
        {
            if (token == JsonTokenType.StartObject)
            {
                _recordDepth = json.CurrentDepth;
                _count = _count + 1;
            }
            else if (token is not (JsonTokenType.StartArray or JsonTokenType.EndArray) || json.CurrentDepth > 0)
                throw new InputException("a record should be an object, as in {\"region\": \"paris\"}");
        }
        else if (token == JsonTokenType.EndObject && json.CurrentDepth == _recordDepth)
        {
            _records.EndRecord();
            _recordDepth = -1;
        }
        else if (token == JsonTokenType.PropertyName && json.CurrentDepth == _recordDepth + 1)
        {
            _field = FieldNamed(TextOf(ref json));
        }
        else if (_field is not null && token is not (JsonTokenType.StartArray or JsonTokenType.EndArray or JsonTokenType.Null))
        {
            if (token == JsonTokenType.StartObject)
                throw new InputException(
                    $"the field '{_field.Name}' holds an object, where a value or a list of values is expected");
            _field.Add(TextOf(ref json));
        }
    }

    [MethodImpl(Compile.Optimized)]
    private RecordField? FieldNamed(ReadOnlySpan<byte> name)
    {
        if (_count == 1 && _firstKeys.Count < MostKeysKept)
            _firstKeys.Add(Utf8Text.Quote(name));
        for (var field = 0; field < _names.Length; field++)
        {
            if (!name.SequenceEqual(_names[field]))
                continue;
            ref var seen = ref _seen[field];
            seen = (seen.Count + (seen.Last == _count ? 0 : 1), _count);
            return _records.Columns[field];
        }

        return null;
    }

    private void ReportMissingFields()
    {
        foreach (var (name, (count, _)) in _records.Fields.Zip(_seen).Where(field => field.Second.Count < _count))
        {
            if (count == 0)
                throw new InputException(
                    $"no record has the field '{name}'; the first has {string.Join(", ", _firstKeys.DefaultIfEmpty("none"))}",
                    Input.Name);
            Input.Notes.Add($"the field '{name}' is missing from {_count - count} of the {_count} records of {Input.Name}");
        }
    }
}
