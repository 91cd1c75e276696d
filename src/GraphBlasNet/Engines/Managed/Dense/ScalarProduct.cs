using System.Runtime.CompilerServices;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Engines.Managed;

/// <summary>
/// The dense product for any semiring and type. A cell that holds the identity of the addition is absent and takes no part,
/// so <see cref="int.MaxValue"/> can stand for infinity without overflowing.
/// </summary>
internal readonly unsafe struct ScalarProduct<T, TAdd, TMultiply>(Block<T> left, Block<T> right, Block<T> sums, int parts) : IJob
    where T : unmanaged
    where TAdd : struct, IMonoid<T>
    where TMultiply : struct, IBinaryOperator<T>
{
    private const int Depth = 64;

    [MethodImpl(Compile.Optimized)]
    public void Run(int part)
    {
        var (start, end) = Workers.Share(sums.Rows, part, parts);
        var zero = TAdd.Identity;
        var width = sums.Columns;
        for (var first = 0; first < left.Columns; first += Depth)
        {
            for (var i = start; i < end; i++)
            {
                for (var k = first; k < Math.Min(first + Depth, left.Columns); k++)
                {
                    var factor = *left.At(i, k);
                    if (EqualityComparer<T>.Default.Equals(factor, zero))
                        continue;
                    T* terms = right.At(k);
                    T* row = sums.At(i);
                    for (var j = 0; j < width; j++)
                    {
                        if (EqualityComparer<T>.Default.Equals(terms[j], zero))
                            continue;

                        // "Any" may keep either argument, so it must never see an absent sum.
                        var term = TMultiply.Invoke(factor, terms[j]);
                        row[j] = typeof(TAdd) == typeof(Any<T>) ? term : TAdd.Invoke(row[j], term);
                    }
                }
            }
        }
    }
}
