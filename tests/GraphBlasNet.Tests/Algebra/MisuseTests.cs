namespace GraphBlasNet.Tests;

public class MisuseTests
{
    [Theory, BothEngines]
    public void Wrong_shapes_and_indices_are_named_and_leave_the_operands_usable(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var a = SparseMatrix<double>.FromTuples(2, 3, [0, 1], [2, 0], [5, 7]);
        using var u = SparseVector<double>.FromDense([1, 2]);
        Assert.Contains("2 by 3", Assert.Throws<ArgumentException>(() => a.Multiply(a, Semiring<double>.PlusTimes)).Message);
        Assert.Contains("length 2", Assert.Throws<ArgumentException>(() => a.Multiply(u, Semiring<double>.PlusTimes)).Message);
        Assert.Throws<ArgumentException>(() => a[.., ..] = a.T);
        Assert.Throws<ArgumentException>(() => a[a.T.Structure] = 1);
        Assert.Throws<ArgumentException>(() => u[Indices.Of(0L, 0L)] = u);
        Assert.Throws<ArgumentOutOfRangeException>(() => a[2, 0] = 1);
        Assert.Throws<ArgumentOutOfRangeException>(() => u[1..3] = 1);
        Assert.Throws<ArgumentOutOfRangeException>(() => new SparseVector<int>((1L << 60) + 1));
        Assert.Throws<KeyNotFoundException>(() => a[0, 0]);
        using var product = u.Multiply(a, Semiring<double>.PlusTimes).ToVector();
        Assert.Equal([(0, 14), (2, 5)], product);
    }

    [Fact]
    public void Building_checks_its_input()
    {
        Assert.Contains(
            "(1, 1)", Assert.Throws<ArgumentException>(() => SparseMatrix<int>.FromTuples(2, 2, [1, 1], [1, 1], [3, 4])).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => SparseMatrix<int>.FromTuples(2, 2, [2], [0], [1]));
        Assert.Throws<ArgumentException>(() => SparseMatrix<int>.FromTuples(2, 2, [0, 1], [0], [1]));
        Assert.Throws<ArgumentException>(() => SparseMatrix<int>.FromCsr(2, [0, 2, 1], [0], [1]));
        using var merged = SparseMatrix<int>.FromCsr(3, [0, 3, 3], [2, 0, 2], [10, 1, 3], Op<int>.Minus);
        Assert.Equal([(0, 0, 1), (0, 2, 7)], merged);
        Assert.Equal([0, 2, 2], merged.ToCsr().RowOffsets);
    }

    [Theory, BothEngines]
    public void A_disposed_object_throws_through_every_view(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        var a = SparseMatrix<double>.FromTuples(2, 2, [0], [1], [5]);
        var transpose = a.T;
        var square = a.Multiply(a, Semiring<double>.PlusTimes);
        a.Dispose();
        a.Dispose();
        Assert.Throws<ObjectDisposedException>(() => transpose.EntryCount);
        Assert.Throws<ObjectDisposedException>(() => square.ToMatrix());
        Assert.Throws<ObjectDisposedException>(() => a[0, 0] = 1);
    }

    [Theory, BothEngines]
    public void An_operator_may_throw_or_meddle_without_harm(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var u = SparseVector<double>.FromDense(new double[400_000]);
        Assert.Throws<FormatException>(() => u.Apply(UnaryOp<double>.Create(_ => throw new FormatException())).ToVector());
        Assert.Throws<InvalidOperationException>(() => u.Apply(UnaryOp<double>.Create(x => u[0] = x)).ToVector());
        using var last = u.Apply(UnaryOp<double>.Create(x =>
        {
            u.Dispose();
            return x + 1;
        })).ToVector();
        Assert.Equal(400_000, last.Reduce(Monoid<double>.Plus));
    }

    [Theory, BothEngines]
    public void Integer_overflow_is_reported_unless_wrapping_is_asked_for(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using var u = SparseVector<int>.FromDense([int.MaxValue, 1]);
        Assert.Throws<OverflowException>(() => u.Reduce(Monoid<int>.Plus));
        Assert.Throws<OverflowException>(() => u.Convert<float>().ToVector());
        Assert.Equal(int.MinValue, u.Reduce(Monoid<int>.WrappingPlus));
    }

    [Theory, BothEngines]
    public void A_vast_matrix_is_cheap_until_it_is_filled(EngineKind engine)
    {
        const long Size = 1L << 40;
        using var scope = Engine.Use(engine);
        using var ring = SparseMatrix<double>.FromTuples(Size, Size, [0, 5, Size - 1], [5, Size - 1, 0], [2, 3, 7]);
        using var cube = ring.Power(3, Semiring<double>.PlusTimes).ToMatrix();
        Assert.Equal([(0, 0, 42), (5, 5, 42), (Size - 1, Size - 1, 42)], cube);
        Assert.Throws<LimitExceededException>(() => ring[.., ..] = 1);
        Assert.Throws<LimitExceededException>(() => ring.ToCsr());
    }

    [Theory, BothEngines]
    public void A_masked_accumulate_from_a_full_source_survives_GraphBLAS_7(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        double[] counting = [.. Enumerable.Range(0, 100).Select(i => (double)i)];
        using SparseVector<double> w = SparseVector<double>.FromDense(counting);
        using SparseVector<double> u = SparseVector<double>.FromDense(counting);
        using var mask = SparseVector<bool>.FromTuples(100, [7], [true]);
        using SparseMatrix<double> c = w.AsRow().ToMatrix();
        using SparseMatrix<double> a = u.AsRow().ToMatrix();
        using var matrixMask = mask.AsRow().ToMatrix();
        w[mask.Structure, Op<double>.Plus] = u;
        w[mask.NonZero, Op<double>.Plus] = u.Apply(UnaryOp<double>.Abs);
        w[mask.Structure, Op<double>.Plus] = u.Extract(..);
        c[matrixMask.Structure, Op<double>.Plus] = a;
        Assert.Equal((28, 8, 14), (w[7], w[8], c[0, 7]));
    }

    [Theory, BothEngines]
    public void Negative_zero_masks_nothing_in(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        using SparseVector<double> mask = SparseVector<double>.FromDense([-0.0, 2, double.NaN]);
        using SparseVector<double> w = new(3);
        w[mask.NonZero] = 1;
        Assert.Equal([(1, 1), (2, 1)], w);
    }

    [Theory, BothEngines]
    public void Every_element_type_keeps_its_extremes(EngineKind engine)
    {
        using var scope = Engine.Use(engine);
        Action[] types =
        [
            Check<sbyte>, Check<byte>, Check<short>, Check<ushort>, Check<int>, Check<uint>, Check<long>, Check<ulong>,
            Check<float>, Check<double>,
        ];
        Assert.All(types, check => check());

        static void Check<T>()
            where T : unmanaged, System.Numerics.IMinMaxValue<T>
        {
            using var u = new SparseVector<T>(5);
            u[..2] = T.MinValue;
            u[3] = T.MaxValue;
            using var identity = u.AsDiagonal().ToMatrix();
            u[..] = u.Multiply(identity, Semiring<T>.MaxMin);
            Assert.Equal([(0, T.MinValue), (1, T.MinValue), (3, T.MaxValue)], u);
            Assert.Equal((T.MaxValue, T.MinValue), (u.Reduce(Monoid<T>.Max), identity[1, 1]));
        }
    }
}
