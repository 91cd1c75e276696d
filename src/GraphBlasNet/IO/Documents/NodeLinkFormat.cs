using System.Text.Encodings.Web;
using System.Text.Json;

namespace GraphBlasNet.IO;

/// <summary>
/// A JSON object with a list of <c>nodes</c> and one of <c>links</c> or <c>edges</c>, as NetworkX, D3, Cytoscape, Graphology and
/// the JSON Graph Format have it. An array or lines of edges are a table instead, which <see cref="JsonRows"/> reads.
/// </summary>
internal sealed class NodeLinkFormat() : DocumentFormat(GraphFormat.Json, "JSON", ".json")
{
    public override bool Recognizes(Opening opening) =>
        opening.Text.AsSpan().TrimStart() is ['{', .. var rest] && rest.TrimStart() is ['"', ..]
        && JsonReader.IsJson(opening.Input);

    public override void Read(TextInput input, GraphDocument document) => new Reader(input, document).Read();

    /// <summary>The list is called <c>edges</c>, as NetworkX now expects.</summary>
    public override void Write(SavedGraph graph, TextOutput output)
    {
        JsonEncodedText[] labels = [.. graph.Nodes.Select(Encode)];
        output.Write($"{{\"directed\": {Word(graph.IsDirected)}, \"multigraph\": {Word(graph.HasRepeats)}, \"graph\": {{}},\n");
        output.Write("\"nodes\": ["u8);
        foreach (var (node, label) in labels.Index())
            output.Write(node == 0 ? "\n"u8 : ",\n"u8).Write("{\"id\": \""u8).Write(label.EncodedUtf8Bytes).Write("\"}"u8);
        output.Write("\n],\n\"edges\": ["u8);
        foreach (var (number, (from, to, weight)) in graph.Links().Index())
        {
            output.Write(number == 0 ? "\n"u8 : ",\n"u8).Write("{\"source\": \""u8).Write(labels[from].EncodedUtf8Bytes);
            output.Write("\", \"target\": \""u8).Write(labels[to].EncodedUtf8Bytes).Write('"');
            if (graph.IsWeighted)
                output.Write(", \"weight\": "u8).Write(weight);
            output.Write('}');
        }

        output.Write("\n]}\n"u8);

        static string Word(bool value) => value ? "true" : "false";
    }

    private static JsonEncodedText Encode(string label)
    {
        LabelEncoding.RequireWritable(label);
        return JsonEncodedText.Encode(label, JavaScriptEncoder.Default);
    }

    private sealed class Reader(TextInput input, GraphDocument document) : JsonReader(input)
    {
        private readonly Stack<string> _path = [];
        private readonly Dictionary<string, string> _item = [];
        private readonly List<bool?> _directions = [];
        private string _key = "";

        // The list that is open, its depth, and the key under which its open item stands if it is an object and not an array.
        private string? _list;
        private int _listDepth;
        private string _itemKey = "";
        private int _nodeCount;
        private bool _hasEdges;
        private bool? _isDirected;

        public void Read()
        {
            document.EndsMayBePlaces = true;
            document.NamesAreUsual = true;
            document.IsCounter = _ => false;
            ReadAll(RunOptions.None);
            if (!_hasEdges)
            {
                throw new InputException("this JSON has no list called 'edges' or 'links'; write node-link JSON, "
                    + "or an array of edges, as pandas does with orient='records'", Input.Name);
            }

            if (_isDirected is null && _directions.Contains(null))
                document.Note("the JSON does not say whether it is directed, and was read as directed; --undirected mirrors it");
            document.IsDeclaredUndirected = _isDirected == false;
            for (var edge = 0; edge < _directions.Count; edge++)
                document.Edges[edge] = document.Edges[edge] with { IsUndirected = (_directions[edge] ?? _isDirected) == false };
        }

        protected override void Take(ref Utf8JsonReader json)
        {
            switch (json.TokenType)
            {
                case JsonTokenType.PropertyName:
                    _key = RawTextOf(ref json);
                    break;
                case JsonTokenType.StartObject or JsonTokenType.StartArray:
                    Open(json.CurrentDepth, isArray: json.TokenType == JsonTokenType.StartArray);
                    break;
                case JsonTokenType.EndObject or JsonTokenType.EndArray:
                    Close(json.CurrentDepth);
                    break;
                case not JsonTokenType.Null when json.ValueSpan.Length <= InputLimits.LabelBytes || IsEssential(_key):
                    TakeValue(RawTextOf(ref json), json.CurrentDepth);
                    break;
            }

            _key = json.TokenType == JsonTokenType.PropertyName ? _key : "";
        }

        private static bool IsEssential(string key) => key is "" or "id" or "key" or "source" or "target" or "from" or "to";

        private void Open(int depth, bool isArray)
        {
            if (depth == 0 && _hasEdges)
                throw new InputException("the file holds more than one graph; save each in a file of its own");
            var isInGraph = _list is null && (depth == 1 || (depth == 2 && _path.Peek() is "graph" or "elements"));
            if (isInGraph && (_key is "nodes" or "vertices" || (isArray && _key is "edges" or "links")))
            {
                _list = _key is "nodes" or "vertices" ? "nodes" : "edges";
                _listDepth = depth;
                _hasEdges |= _list == "edges";
            }
            else if (_list is not null && depth == _listDepth + 1)
            {
                _item.Clear();
                _itemKey = _key;
            }
            else if (_list is not null && depth == _listDepth + 2 && isArray && IsEssential(_key))
            {
                // NetworkX writes a node that is a tuple as an array.
                _item[PlaceOf(_key)] = "(";
                _key = PlaceOf(_key, isNew: false);
            }

            _path.Push(_key);
        }

        private void Close(int depth)
        {
            var key = _path.Pop();
            if (_list is null)
                return;
            if (depth == _listDepth)
                _list = null;
            else if (depth == _listDepth + 1)
                AddItem();
            else if (depth == _listDepth + 2 && _item.GetValueOrDefault(key) is ['(', ..] tuple)
                _item[key] = tuple + ")";
        }

        private void TakeValue(string value, int depth)
        {
            if (_list is null)
            {
                if (_key == "directed" && (depth == 1 || (depth == 2 && _path.Peek() == "graph")))
                    _isDirected = value is not ("false" or "0");
                else if (_key == "type" && depth == 2 && _path.Peek() == "options")
                    _isDirected = value != "undirected";
            }
            else if (depth == _listDepth + 1)
            {
                AddBare(value);
            }
            else if (depth == _listDepth + 2)
            {
                _item[PlaceOf(_key)] = value;
            }
            else if (depth == _listDepth + 3)
            {
                TakeInner(value);
            }
        }

        private void TakeInner(string value)
        {
            var holder = _path.Peek();
            if (_key.Length == 0 && _item.GetValueOrDefault(holder) is ['(', ..] tuple && tuple.Length <= InputLimits.LabelBytes)
                _item[holder] = tuple + (tuple.Length > 1 ? ", " : "") + value;
            else if (holder is "data" or "attributes" or "metadata" or "properties" or "")
                _item.TryAdd(_key, value);
            else if (holder is "source" or "target" && _key == "id")
                _item[holder] = value;
        }

        /// <summary>The values of an item that is an array are its ends and its weight, or a node's id.</summary>
        private string PlaceOf(string key, bool isNew = true) => key.Length > 0 ? key : (_item.Count - (isNew ? 0 : 1)) switch
        {
            0 => _list == "nodes" ? "id" : "source",
            1 => "target",
            2 => "weight",
            _ => "others",
        };

        private void AddBare(string id)
        {
            if (_list == "edges")
                throw new InputException("an edge should be an object or an array");
            document.Declare(document.Node(id));
            _nodeCount++;
        }

        private void AddItem()
        {
            if (_list == "nodes")
            {
                var name = Value("name", "label");
                var id = _itemKey.Length > 0 ? _itemKey : Value("id", "key");
                if (id is null)
                    document.IsCounter = _ => true;
                document.Declare(document.Node(id ?? Labels.Text(_nodeCount)), name);
                _nodeCount++;
                return;
            }

            var edge = document.AddEdge(document.Node(Take("source", "from")), document.Node(Take("target", "to")), false);
            _directions.Add(Value("directed", "") is { } given ? given != "false"
                : Value("undirected", "") is "true" ? false
                : null);
            foreach (var (key, value) in _item)
                document.SetAttribute(edge, key, value);
        }

        private string? Value(string key, string other) => _item.GetValueOrDefault(key) ?? _item.GetValueOrDefault(other);

        private string? Take(string key, string other) =>
            _item.Remove(key, out var end) || _item.Remove(other, out end) ? end : null;
    }
}
