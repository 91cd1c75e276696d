using GraphBlasNet.Engines.Native;

namespace GraphBlasNet.Algebra;

/// <summary>
/// sums += input · A, again and again, for a square matrix. Both vectors are full and can be read and written in place, so an
/// iteration does all its other work in one pass between two products.
/// </summary>
internal sealed class FullProduct : IDisposable
{
    private readonly MatrixView<double> _matrix;
    private readonly Semiring<double> _semiring;
    private readonly NativeFullProduct? _native;
    private readonly SparseVector<double> _input;
    private readonly SparseVector<double> _sums;

    /// <summary>The sums start at zero. The input must be written before the first product.</summary>
    public FullProduct(MatrixView<double> matrix, Semiring<double> semiring)
    {
        _matrix = matrix;
        _semiring = semiring;
        _input = new(matrix.RowCount);
        _sums = new(matrix.RowCount);
        if (EnginePolicy.UsesGraphBlas && matrix.RowCount > 0)
        {
            _native = new((int)matrix.RowCount);
        }
        else
        {
            _input.State.WriteManaged().ResetFull();
            _sums.State.WriteManaged().ResetFull();
        }

        Sums.Clear();
    }

    /// <summary>Valid until the next product.</summary>
    public Span<double> Input => _native is null ? Values(_input) : _native.Input;

    /// <inheritdoc cref="Input"/>
    public Span<double> Sums => _native is null ? Values(_sums) : _native.Sums;

    public void Accumulate()
    {
        if (_native is null)
        {
            using var scope = EnginePolicy.UsesGraphBlas ? Scheduling.ForOwnOperators() : null;
            _sums[.., accumulate: Op<double>.Plus] = _input.Multiply(_matrix, _semiring);
            return;
        }

        using var access = new Access(null, _matrix.Operand.State);
        var stored = _matrix.Operand.Valued<double>(isIgnored: _semiring.IgnoresRight);
        _native.Accumulate(_matrix.Operand.IsTransposed ? stored.Native : stored.NativeTranspose, _semiring);
    }

    public void Dispose()
    {
        _native?.Dispose();
        _input.Dispose();
        _sums.Dispose();
    }

    private static Span<double> Values(SparseVector<double> vector) => vector.State.Managed.Values.AsSpan(0, (int)vector.Length);
}
