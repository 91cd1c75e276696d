using System.Runtime.CompilerServices;

namespace GraphBlasNet.Engines.Managed;

/// <summary>A mask in the C# engine's form. The default allows every place.</summary>
internal readonly record struct VectorFilter(VectorPattern? Pattern, bool IsComplemented)
{
    /// <summary>True if the allowed places are a short list, which is quicker to walk than to test against.</summary>
    public bool IsList => Pattern is { IsDense: false } && !IsComplemented;

    public VectorFilter Complement => this with { IsComplemented = !IsComplemented };

    [MethodImpl(Compile.Inline)]
    public bool Allows(long index) => Pattern is null || Pattern.Contains(index) != IsComplemented;

    /// <summary>Removes the entries that the mask does not allow.</summary>
    [MethodImpl(Compile.Optimized)]
    public void Apply<T>(VectorStore<T> vector)
        where T : unmanaged
    {
        if (Pattern is null || vector.Count == 0)
            return;
        if (!vector.IsDense)
        {
            var count = vector.Count;
            vector.Count = 0;
            for (var slot = 0; slot < count; slot++)
            {
                if (Allows(vector.Indices[slot]))
                    vector.Append(vector.Indices[slot], vector.Values[slot]);
            }
        }
        else if (Pattern.IsDense)
        {
            Span<ulong> words = vector.Words;
            Span<ulong> allowed = Pattern.Words;
            var flip = IsComplemented ? ulong.MaxValue : 0;
            for (var i = 0; i < words.Length; i++)
                words[i] &= allowed[i] ^ flip;
            vector.Count = Bits.Count(words);
        }
        else if (IsComplemented)
        {
            foreach (var index in Pattern.Indices.AsSpan(0, Pattern.Count))
                vector.Remove(index);
        }
        else
        {
            using var kept = VectorStore<T>.Temporary(vector.Length);
            vector.Swap(Restrict(vector, kept));
        }
    }

    /// <summary>
    /// A dense vector's entries at the listed places, copied to <paramref name="space"/>; any other vector as it is.
    /// </summary>
    [MethodImpl(Compile.Optimized)]
    public VectorStore<T> Restrict<T>(VectorStore<T> vector, VectorStore<T> space)
        where T : unmanaged
    {
        if (!IsList || !vector.IsDense)
            return vector;
        space.ResetSparse(Pattern!.Count, Pattern.IsSorted);
        foreach (var index in Pattern.Indices.AsSpan(0, Pattern.Count))
        {
            if (vector.TryGet(index, out var value))
                space.Append(index, value);
        }

        return space;
    }
}
