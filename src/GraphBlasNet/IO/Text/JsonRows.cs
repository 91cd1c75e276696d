using System.Text.Json;

namespace GraphBlasNet.IO;

/// <summary>
/// A JSON array of objects or of arrays, or one such value on each line, as a table. The keys of the first objects are its
/// header.
/// </summary>
internal sealed class JsonRows : RowStream
{
    private const int MostColumns = 1000;

    private readonly Reader _reader;
    private bool _hasStarted;

    private JsonRows(TextInput input, bool hasKeys, int depth)
    {
        _reader = new(input, depth);
        HasHeader = hasKeys ? true : null;
    }

    public override bool? HasHeader { get; }

    /// <summary>The table that the text is, if it is one. Nothing is consumed.</summary>
    public static JsonRows? Find(TextInput input)
    {
        if (!JsonReader.IsJson(input))
            return null;
        try
        {
            var json = new Utf8JsonReader(input.PeekBytes(TextInput.SampleBytes), isFinalBlock: false, JsonReader.Start);
            if (!json.Read())
                return null;
            if (json.TokenType == JsonTokenType.StartObject)
                return IsRecord(ref json) ? new(input, hasKeys: true, depth: 0) : null;
            if (!json.Read())
                return null;
            if (json.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray or JsonTokenType.EndArray)
                return new(input, json.TokenType == JsonTokenType.StartObject, depth: 1);
            return input.File.Extension is ".jsonl" or ".ndjson" or ".json" || json.TokenType == JsonTokenType.String
                || IsWholeLine(ref json, input) ? new(input, hasKeys: false, depth: 0) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    protected override bool WriteRows()
    {
        var hasMore = _reader.ReadBlock();
        while (hasMore && !_hasStarted && _reader.Rows.Count < DialectDetector.MostRows)
            hasMore = _reader.ReadBlock();
        if (!_hasStarted && HasHeader == true)
            Write(_reader.FixKeys());
        _hasStarted = true;
        _reader.Rows.ForEach(Write);
        _reader.Rows.Clear();
        return hasMore;
    }

    private static bool IsWholeLine(ref Utf8JsonReader json, TextInput input)
    {
        while (json.CurrentDepth > 0 && json.Read())
            continue;
        var rest = input.PeekBytes(TextInput.SampleBytes)[(int)json.BytesConsumed..];
        return json.CurrentDepth == 0 && Utf8Text.LineLength(rest) == 0;
    }

    /// <summary>Whether an object is one row among others, and not a document that holds lists of nodes and edges.</summary>
    private static bool IsRecord(ref Utf8JsonReader json)
    {
        var values = 0;
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var namesPart = json.ValueTextEquals("nodes"u8) || json.ValueTextEquals("links"u8) || json.ValueTextEquals("edges"u8)
                || json.ValueTextEquals("elements"u8) || json.ValueTextEquals("graph"u8);
            if (!json.Read())
                return false;
            var isValue = json.TokenType is not (JsonTokenType.StartArray or JsonTokenType.StartObject);
            if (!isValue && (namesPart || !json.TrySkip()))
                return false;
            values += isValue ? 1 : 0;
        }

        return json.TokenType == JsonTokenType.EndObject && values >= 2;
    }

    private void Write(List<string> cells)
    {
        foreach (var cell in cells)
            Cell(cell);
        EndRow();
    }

    /// <summary>Gathers rows. An object inside a row gives its own keys to the row, and a list inside one is left out.</summary>
    private sealed class Reader(TextInput input, int rowDepth) : JsonReader(input)
    {
        private readonly Dictionary<string, int> _columns = [];
        private List<string> _row = [];
        private bool _hasKeys;
        private bool _areKeysFixed;
        private bool _hasNotedKey;
        private int? _listDepth;
        private string _key = "";

        public List<List<string>> Rows { get; } = [];

        public List<string> FixKeys()
        {
            _areKeysFixed = true;
            return [.. _columns.Keys];
        }

        protected override void Take(ref Utf8JsonReader json)
        {
            var token = json.TokenType;
            if (json.CurrentDepth == rowDepth)
                TakeBoundary(token);
            else if (_listDepth is not null)
                _listDepth = json.CurrentDepth == _listDepth ? null : _listDepth;
            else if (json.CurrentDepth < rowDepth && token is not (JsonTokenType.StartArray or JsonTokenType.EndArray))
                throw new InputException("something follows the array of rows");
            else if (json.CurrentDepth < rowDepth || token is JsonTokenType.EndObject)
                return;
            else if (token == JsonTokenType.PropertyName)
                TakeKey(Utf8Text.String(TextOf(ref json)), isInner: json.CurrentDepth > rowDepth + 1);
            else if (token == JsonTokenType.StartArray)
                SkipList(json.CurrentDepth);
            else if (token != JsonTokenType.StartObject)
                Set(token == JsonTokenType.Null ? "" : Utf8Text.String(TextOf(ref json)));
        }

        private void TakeBoundary(JsonTokenType token)
        {
            if (token is JsonTokenType.EndObject or JsonTokenType.EndArray)
            {
                Rows.Add(_row);
                _row = [];
                return;
            }

            var hasKeys = token == JsonTokenType.StartObject;
            var isFirst = Rows.Count == 0 && _columns.Count == 0 && !_areKeysFixed;
            if (token is not (JsonTokenType.StartObject or JsonTokenType.StartArray) || (!isFirst && hasKeys != _hasKeys))
                throw new InputException("the rows should be all objects or all arrays");
            _hasKeys = hasKeys;
        }

        /// <summary>An inner key yields to an outer one of the same name.</summary>
        private void TakeKey(string key, bool isInner)
        {
            var isTaken = isInner && _columns.TryGetValue(key, out var column) && column < _row.Count && _row[column].Length > 0;
            _key = isTaken ? $"inner {key}" : key;
        }

        private void SkipList(int depth)
        {
            _listDepth = depth;
            Set("[...]");
        }

        private void Set(string value)
        {
            if (!_hasKeys)
            {
                if (_row.Count == InputLimits.LineBytes / 2)
                    throw new LimitExceededException($"a row is longer than the limit of {InputLimits.LineBytes >> 20} MiB");
                _row.Add(value);
                return;
            }

            if (ColumnOfKey() is not { } column)
                return;
            while (_row.Count <= column)
                _row.Add("");
            _row[column] = value;
        }

        private int? ColumnOfKey()
        {
            if (_columns.TryGetValue(_key, out var column))
                return column;
            if (!_areKeysFixed && _columns.Count < MostColumns)
                return _columns[_key] = _columns.Count;
            if (ColumnNames.Key(_key) == "weight")
                throw new InputException($"the key {Utf8Text.Quote(_key)} is not in the first rows; give it to the first one");
            if (!_hasNotedKey)
                Input.Notes.Add($"the key {Utf8Text.Quote(_key)} is not in the first rows of {Input.Name}, so it was ignored");
            _hasNotedKey = true;
            return null;
        }
    }
}
