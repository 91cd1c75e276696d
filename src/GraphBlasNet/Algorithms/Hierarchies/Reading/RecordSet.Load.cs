using GraphBlasNet.IO;

namespace GraphBlasNet;

/// <summary>How to read records.</summary>
public sealed record RecordReadOptions : TextReadOptions
{
    /// <summary>What separates the values of a list in a CSV field. Empty text means that no field is a list.</summary>
    public string ListSeparator { get; init; } = "|";
}

// Records from files.
public sealed partial class RecordSet
{
    /// <summary>
    /// Reads some fields from a JSON array, JSON Lines or CSV. The file is streamed, and other fields take no memory.
    /// </summary>
    /// <exception cref="InputException">The file is missing or malformed, or lacks a field.</exception>
    public static RecordSet Load(string path, IEnumerable<string> fields, RecordReadOptions? options = null)
    {
        var records = new RecordSet(fields);
        records.Append(path, options);
        return records;
    }

    /// <summary>Adds the records of a file.</summary>
    /// <inheritdoc cref="Load" path="/exception"/>
    public void Append(string path, RecordReadOptions? options = null)
    {
        using var input = TextInput.Open(path, options?.Text);
        Append(input, options ?? new());
    }

    /// <summary>Adds the records of a stream, which is left open. The name is for messages.</summary>
    /// <inheritdoc cref="Load" path="/exception"/>
    public void Append(Stream stream, RecordReadOptions? options = null, string name = "input")
    {
        using var input = TextInput.Open(stream, name, options?.Text);
        Append(input, options ?? new());
    }

    private void Append(TextInput input, RecordReadOptions options)
    {
        var before = Save([]);
        try
        {
            if (input.File.Rows is null && JsonReader.IsJson(input))
                JsonRecordReader.Read(input, this, options);
            else
                CsvRecordReader.Read(input, this, options);
            _notes.AddRange(input.Notes);
        }
        catch
        {
            Restore(before);
            throw;
        }
    }
}
