using System.Numerics;
using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>Gathers a dense vector along chosen rows. Parts meet on word boundaries, so threads share no bits.</summary>
internal readonly unsafe struct PullKernel<T, TAdd, TMultiply>(VectorStore<T> vector, Rows<T> rows, VectorStore<T> result, int parts) : IJob
    where T : unmanaged
    where TAdd : struct, IMonoid<T>
    where TMultiply : struct, IBinaryOperator<T>
{
    public int Parts => parts;

    public void Run(int part)
    {
        var (first, end) = (Bits.WordsFor(rows.Pattern.SplitRow(part, parts)), Bits.WordsFor(rows.Pattern.SplitRow(part + 1, parts)));
        if (vector.IsFull)
            GatherAll(first, end);
        else
            GatherPresent(first, end);
    }

    [MethodImpl(Hot.Inline)]
    private static T Term(T* x, int* columns, T* values, int valueMask, int entry) => TMultiply.Invoke(
        TMultiply.IgnoresLeft ? default : x[(uint)columns[entry]], TMultiply.IgnoresRight ? default : values[entry & valueMask]);

    [MethodImpl(Hot.Kernel)]
    private void GatherAll(int firstWord, int endWord)
    {
        var valueMask = rows.ValueMask;
        fixed (int* offsets = rows.Pattern.Offsets, columns = rows.Pattern.Columns)
        fixed (T* x = vector.Values, values = rows.Values, sums = result.Values)
        fixed (ulong* chosen = result.Words)
        {
            for (var word = firstWord; word < endWord; word++)
            {
                for (var bits = chosen[word]; bits != 0; bits &= bits - 1)
                {
                    var row = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    var (entry, end) = (offsets[row], offsets[row + 1]);
                    var sum = Term(x, columns, values, valueMask, entry++);

                    // Adding in pairs shortens the chain of dependent additions.
                    for (; end - entry >= 4 && !TAdd.IsTerminal(sum); entry += 4)
                    {
                        sum = TAdd.Invoke(sum, TAdd.Invoke(
                            TAdd.Invoke(Term(x, columns, values, valueMask, entry), Term(x, columns, values, valueMask, entry + 1)),
                            TAdd.Invoke(Term(x, columns, values, valueMask, entry + 2), Term(x, columns, values, valueMask, entry + 3))));
                    }

                    for (; entry < end && !TAdd.IsTerminal(sum); entry++)
                        sum = TAdd.Invoke(sum, Term(x, columns, values, valueMask, entry));
                    sums[row] = sum;
                }
            }
        }
    }

    [MethodImpl(Hot.Kernel)]
    private void GatherPresent(int firstWord, int endWord)
    {
        var valueMask = rows.ValueMask;
        fixed (int* offsets = rows.Pattern.Offsets, columns = rows.Pattern.Columns)
        fixed (T* x = vector.Values, values = rows.Values, sums = result.Values)
        fixed (ulong* chosen = result.Words, present = vector.Words)
        {
            for (var word = firstWord; word < endWord; word++)
            {
                var found = 0UL;
                for (var bits = chosen[word]; bits != 0; bits &= bits - 1)
                {
                    var row = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    var (entry, end) = (offsets[row], offsets[row + 1]);
                    while (entry < end && !Bits.Get(present, columns[entry]))
                        entry++;
                    if (entry == end)
                        continue;
                    var sum = Term(x, columns, values, valueMask, entry++);
                    for (; entry < end && !TAdd.IsTerminal(sum); entry++)
                    {
                        if (Bits.Get(present, columns[entry]))
                            sum = TAdd.Invoke(sum, Term(x, columns, values, valueMask, entry));
                    }

                    sums[row] = sum;
                    found |= 1UL << row;
                }

                chosen[word] = found;
            }
        }
    }
}
