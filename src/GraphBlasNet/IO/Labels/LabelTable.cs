using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>
/// Gives each label of a file a 32-bit key while it is read. A small plain integer is its own key, and only a bit records it. Any
/// other label has a negative key from a hash table. Threads may <see cref="Find"/> or <see cref="Mark"/> at once, between
/// additions.
/// </summary>
/// <param name="directLimit">Integers below this are their own keys.</param>
/// <param name="staysEmpty">For a caller that numbers the labels itself: the table only remembers <see cref="Run"/>.</param>
internal sealed class LabelTable(int directLimit, bool staysEmpty = false)
{
    /// <summary>Any <c>directLimit</c> is at least this, so eight digits always are a key.</summary>
    public const int LeastDirectLimit = 100_000_000;

    private const int MostSlots = 1 << 30;
    private const int Ahead = 32;

    private readonly ulong _seed = LabelBatch.Seed;
    private Slot[] _slots = new Slot[64];
    private ulong[] _words = new ulong[64];
    private int[] _starts = new int[64];
    private int _wordCount;
    private ulong[] _present = [];

    /// <summary>Integers below this are their own keys.</summary>
    public int DirectLimit => directLimit;

    /// <summary>The labels with negative keys: the complements of 0 up to this.</summary>
    public int TextCount { get; private set; }

    /// <summary>A bit for each integer that is its own key and has occurred.</summary>
    public ulong[] Present => _present;

    /// <summary>The integers that <see cref="AddRun"/> was last given.</summary>
    public (int First, int Count) Run { get; private set; }

    /// <summary>The key of a label that is its own, or -1.</summary>
    [MethodImpl(Compile.Inline)]
    public int DirectKey(ReadOnlySpan<byte> label)
    {
        if (label.Length > 10 || (label[0] == '0' && label.Length > 1))
            return -1;
        var number = 0L;
        foreach (var digit in label)
        {
            if ((uint)(digit - '0') > 9)
                return -1;
            number = number * 10 + (digit - '0');
        }

        return number < directLimit ? (int)number : -1;
    }

    /// <summary>The key of a label that is its own, or else the complement of its new place in a batch.</summary>
    [MethodImpl(Compile.Inline)]
    public int KeyOf(ReadOnlySpan<byte> label, LabelBatch batch) =>
        DirectKey(label) is >= 0 and var direct ? direct : batch.Add(label);

    /// <summary>The UTF-8 of a label with a negative key.</summary>
    public ReadOnlySpan<byte> TextOf(int key)
    {
        var rest = MemoryMarshal.AsBytes(_words.AsSpan(_starts[~key], _starts[~key + 1] - _starts[~key]));
        return rest[..(rest.LastIndexOfAnyExcept((byte)0) + 1)];
    }

    /// <summary>One 8-byte piece of such a label, which must not have ended in an earlier piece.</summary>
    [MethodImpl(Compile.Inline)]
    public ulong WordOf(int key, int index) => _words[_starts[~key] + index];

    /// <summary>Adds labels from outside the file, and returns their keys.</summary>
    public int[] Add(IEnumerable<string> labels)
    {
        var batch = new LabelBatch();
        var keys = new List<int>();
        var bytes = new byte[InputLimits.LabelBytes + sizeof(ulong)];
        foreach (var label in labels)
        {
            if (string.IsNullOrEmpty(label) || label.Contains('\0', StringComparison.Ordinal))
                throw new ArgumentException("A node's label is null or empty, or holds a NUL.");
            var length = LabelEncoding.Encode(label, bytes);
            keys.Add(DirectKey(bytes.AsSpan(0, length)) is >= 0 and var direct ? direct : batch.AddPadded(ref bytes[0], length));
        }

        Find(batch);
        AddMissing(batch);
        Reserve(keys.Count == 0 ? -1 : keys.Max());
        int[] resolved = [.. keys.Select(key => key < 0 ? batch.Keys[~key] : key)];
        Mark(resolved);
        return resolved;
    }

    /// <summary>Adds the integers from <paramref name="first"/> on, which must be their own keys.</summary>
    public void AddRun(int first, int count)
    {
        Run = (first, count);
        if (staysEmpty)
            return;
        Reserve(first + count - 1);
        var end = (long)first + count;
        for (var next = (long)first; next < end; next = (next | 63) + 1)
            _present[next >> 6] |=
                ulong.MaxValue << (int)next & ulong.MaxValue >> (int)(63 - (Math.Min(end - 1, next | 63) & 63));
    }

    /// <summary>Makes room to <see cref="Mark"/> keys up to this one.</summary>
    public void Reserve(int largestKey)
    {
        if (largestKey >> 6 >= _present.Length)
            Array.Resize(ref _present, Math.Max((largestKey >> 6) + 1, Math.Min(2 * _present.Length, 1 << 25)));
    }

    /// <summary>Records that these keys occur.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Mark(ReadOnlySpan<int> keys)
    {
        const int Stride = 8;
        var present = MemoryMarshal.Cast<ulong, uint>(_present.AsSpan());
        for (; keys.Length >= Stride; keys = keys[Stride..])
        {
            // Nearly every key has occurred before, so a whole group is tested with one branch. In a sorted file it is often one
            // source.
            var isKnown = Vector256.Create(keys) == Vector256.Create(keys[0]) ? Bit(present, keys[0])
                : Bit(present, keys[0]) & Bit(present, keys[1]) & Bit(present, keys[2]) & Bit(present, keys[3])
                    & Bit(present, keys[4]) & Bit(present, keys[5]) & Bit(present, keys[6]) & Bit(present, keys[7]);
            if ((isKnown & 1) == 0)
                MarkEach(keys[..Stride]);
        }

        MarkEach(keys);

        [MethodImpl(Compile.Inline)]
        static uint Bit(Span<uint> words, int key) =>
            (uint)key >> 5 is var word && word < (uint)words.Length ? words[(int)word] >> key : (uint)key >> 31;
    }

    /// <summary>Sets the keys of the labels that are known, and 0 for the rest.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Find(LabelBatch batch)
    {
        var signatures = batch.Signatures;
        var keys = batch.Keys;
        var places = batch.Places;
        var count = batch.Count;
        var slots = _slots;
        var words = _words;
        for (var i = 0; i < count; i++)
            places[i] = Home(signatures[i]);

        // First by signature alone, and then by text, so that each pass can ask for its memory well ahead.
        for (var i = 0; i < count; i++)
        {
            Prefetch.Element(slots, places[Math.Min(i + Ahead, count - 1)]);
            var place = places[i];
            while (slots[place].Signature != signatures[i] && slots[place].Signature != 0)
                place = (place + 1) & (slots.Length - 1);
            keys[i] = slots[place].Key;
            places[i] = slots[place].Start;
        }

        for (var i = 0; i < count && batch.HasLongLabels; i++)
        {
            Prefetch.Element(words, places[Math.Min(i + Ahead, count - 1)]);
            if (LabelBatch.IsLong(signatures[i]) && keys[i] != 0 && !Matches(batch.Words, batch.Starts[i], places[i]))
                keys[i] = Probe(batch, i).Key;
        }
    }

    /// <summary>Adds the labels that <see cref="Find"/> did not know.</summary>
    [MethodImpl(Compile.Optimized)]
    public void AddMissing(LabelBatch batch)
    {
        var keys = batch.Keys.AsSpan(0, batch.Count);
        var missing = batch.Places;
        var count = 0;
        for (var i = 0; keys[i..].IndexOf(0) is >= 0 and var gap; i += gap + 1)
            missing[count++] = i + gap;
        for (var next = 0; next < count; next++)
        {
            Prefetch.Element(_slots, Home(batch.Signatures[missing[Math.Min(next + Ahead, count - 1)]]));
            var i = missing[next];
            if (TextCount >= _slots.Length / 2)
                Rehash();
            ref var slot = ref Probe(batch, i);
            if (slot.Key == 0)
                slot = Append(batch, i);
            keys[i] = slot.Key;
        }
    }

    /// <summary>Puts the labels in label order.</summary>
    public NodeNumbering Finish(LabelRule rule = LabelRule.Auto) => new(this, rule);

    /// <summary>Adds an integer that is its own key as text too, so that it sorts among the text.</summary>
    public int[] AddAsText(IEnumerable<int> integers)
    {
        var batch = new LabelBatch();
        var bytes = new byte[Numbers.MostBytes];
        foreach (var integer in integers)
            batch.AddPadded(ref bytes[0], Encoding.ASCII.GetBytes(Labels.Text(integer), bytes));
        AddMissing(batch);
        return batch.Keys[..batch.Count];
    }

    [MethodImpl(Compile.Optimized)]
    private void MarkEach(ReadOnlySpan<int> keys)
    {
        foreach (var key in keys)
        {
            if (key >= 0 && !Bits.Get(_present, key))
                Interlocked.Or(ref _present[key >> 6], 1UL << key);
        }
    }

    [MethodImpl(Compile.Inline)]
    private int Home(ulong signature) => (int)LabelBatch.Mix(signature, _seed) & (_slots.Length - 1);

    /// <summary>The slot that holds a label, or the empty one where it belongs.</summary>
    [MethodImpl(Compile.Inline)]
    private ref Slot Probe(LabelBatch batch, int index)
    {
        var signature = batch.Signatures[index];
        for (var place = Home(signature); ; place = (place + 1) & (_slots.Length - 1))
        {
            ref var slot = ref _slots[place];
            if (slot.Signature == signature
                ? !LabelBatch.IsLong(signature) || Matches(batch.Words, batch.Starts[index], slot.Start)
                : slot.Signature == 0)
                return ref slot;
        }
    }

    [MethodImpl(Compile.Inline)]
    private bool Matches(ulong[] words, int start, int stored)
    {
        for (; words[start] == _words[stored]; start++, stored++)
        {
            if (words[start] >> 56 == 0)
                return true;
        }

        return false;
    }

    private Slot Append(LabelBatch batch, int index)
    {
        var signature = batch.Signatures[index];
        ReadOnlySpan<ulong> words = LabelBatch.IsLong(signature) ? batch.Words.AsSpan(batch.Starts[index]) : [signature, 0];
        var count = 1;
        while (words[count - 1] >> 56 != 0)
            count++;
        Ensure(ref _words, (long)_wordCount + count);
        Ensure(ref _starts, TextCount + 2L);
        words[..count].CopyTo(_words.AsSpan(_wordCount));
        var slot = new Slot(signature, ~TextCount, _wordCount);
        _starts[++TextCount] = _wordCount += count;
        return slot;
    }

    private static void Ensure<T>(ref T[] array, long length)
        where T : unmanaged
    {
        if (length <= array.Length)
            return;
        Limits.RequireArray<T>(length, "The text of the labels");
        var larger = Buffers.New<T>((int)Math.Min(2 * length, Array.MaxLength));
        array.CopyTo(larger, 0);
        array = larger;
    }

    [MethodImpl(Compile.Optimized)]
    private void Rehash()
    {
        if (_slots.Length == MostSlots)
            throw new LimitExceededException(
                $"There are more labels that are text or large integers than the limit of {MostSlots / 2}.");
        Limits.RequireArray<Slot>(2L * _slots.Length, "The table of labels");
        var old = _slots;
        Array.Clear(_slots = Buffers.New<Slot>(2 * old.Length));
        foreach (var slot in old)
        {
            if (slot.Signature == 0)
                continue;
            var place = Home(slot.Signature);
            while (_slots[place].Signature != 0)
                place = (place + 1) & (_slots.Length - 1);
            _slots[place] = slot;
        }
    }

    private readonly record struct Slot(ulong Signature, int Key, int Start);
}
