using System.Text.Json;

namespace GraphBlasNet.IO;

/// <summary>Reads a JSON object from each child to its parent: a name, null for a root, or a list for several.</summary>
internal sealed class JsonHierarchyReader(TextInput input) : JsonReader(input)
{
    private readonly List<(string Child, string? Parent)> _links = [];
    private string _child = "";

    /// <summary>
    /// Whether the text is an array, or has an object on each line. One object alone is a hierarchy, though it looks like a row.
    /// </summary>
    public static bool HasRows(TextInput input)
    {
        var start = input.PeekBytes(TextInput.SampleBytes).TrimStart(" \t\r\n"u8);
        var first = start[..Utf8Text.LineLength(start)].TrimEnd((byte)' ');
        return start is [(byte)'[', ..] || (first is [(byte)'{', .., (byte)'}'] && first.IndexOf("\"parent"u8) > 0
            && start[first.Length..].TrimStart(" \r\n"u8) is [(byte)'{', ..]);
    }

    public static List<(string Child, string? Parent)> Read(TextInput input, RunOptions options)
    {
        var reader = new JsonHierarchyReader(input);
        reader.ReadAll(options);
        return reader._links;
    }

    protected override void Take(ref Utf8JsonReader json)
    {
        switch (json.TokenType, json.CurrentDepth)
        {
            case (JsonTokenType.StartObject or JsonTokenType.EndObject, 0):
            case (JsonTokenType.StartArray or JsonTokenType.EndArray, 1):
            case (JsonTokenType.Null, > 0):
                break;
            case (JsonTokenType.PropertyName, _):
                _child = TextOf(ref json) is { IsEmpty: false } name
                    ? Utf8Text.String(name)
                    : throw new InputException("a node has no name");
                _links.Add((_child, null));
                break;
            case (JsonTokenType.String or JsonTokenType.Number, > 0):
                if (TextOf(ref json) is { IsEmpty: false } parent)
                    _links.Add((_child, Utf8Text.String(parent)));
                break;
            default:
                throw new InputException(
                    "a hierarchy should be one object from child to parent, as in {\"europe\": null, \"paris\": \"europe\"}");
        }
    }
}
