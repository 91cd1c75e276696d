using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GraphBlasNet;

/// <summary>Numbers distinct texts in order of appearance, and remembers the last record that held each.</summary>
internal sealed class Vocabulary
{
    private readonly List<string> _texts = [];
    private readonly Dictionary<string, (int Number, long Record)>.AlternateLookup<ReadOnlySpan<char>> _entries =
        new Dictionary<string, (int, long)>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public int Count => _texts.Count;

    public string this[int number] => _texts[number];

    /// <summary>The text's number, or -1 if this record has marked it before.</summary>
    [MethodImpl(Hot.Kernel)]
    public int Mark(ReadOnlySpan<char> text, long record)
    {
        ref var entry = ref CollectionsMarshal.GetValueRefOrNullRef(_entries, text);
        if (Unsafe.IsNullRef(ref entry))
        {
            _texts.Add(text.ToString());
            _entries.Dictionary[_texts[^1]] = (Count - 1, record);
            return Count - 1;
        }

        (var last, entry.Record) = (entry.Record, record);
        return last == record ? -1 : entry.Number;
    }

    public void Truncate(int count)
    {
        foreach (var text in _texts[count..])
            _entries.Dictionary.Remove(text);
        _texts.RemoveRange(count, Count - count);
    }
}
