using GraphBlasNet.Algebra;
using GraphBlasNet.Distributed;

namespace GraphBlasNet.Cli;

/// <summary>
/// The product of two matrix files across MPI ranks, on the same kinds of value as <see cref="MatrixFormula"/> chooses.
/// </summary>
internal sealed class DistributedProduct
{
    private readonly Invocation _run;
    private readonly MpiWorld _world;
    private readonly DistributedMatrixFile _right;
    private readonly DistributedProductOptions _options;

    public DistributedProduct(Invocation run, MpiWorld world, string left, string right, TextFormat format, ProductMethod method)
    {
        _run = run;
        _world = world;
        _options = run.Watch(new DistributedProductOptions { Method = method });
        run.Begin(Phase.Read);
        Left = Load(left, format);
        _right = right == left ? Left : Load(right, format);
    }

    public DistributedMatrixFile Left { get; }

    public void WriteBooleans(MatrixWriteOptions writing)
    {
        using var product = Multiply(file => file.ToBooleans(), Semiring<bool>.OrAnd);
        Write(product, writing);
    }

    public void WriteNumbers(Semiring<long> integers, Semiring<double> doubles, MatrixWriteOptions writing)
    {
        var absent = writing.Absent;
        var hasInfinity = ((double[])[double.PositiveInfinity, double.NegativeInfinity])
            .Any(value => value != absent && (Left.Contains(value) || _right.Contains(value)));
        if (Left.IsInteger && _right.IsInteger && !hasInfinity)
        {
            try
            {
                using var exact = Multiply(file => file.ToIntegers(AbsentIn(file)), integers);
                Write(exact, writing);
                return;
            }
            catch (OverflowException)
            {
                Note("the values pass 64-bit integers, so the result is computed in doubles and rounded to about 16 digits");
            }
        }

        using var product = Multiply(file => file.ToDoubles(AbsentIn(file)), doubles);
        if (!hasInfinity && !product.Local.All(entry => double.IsFinite(entry.Value)))
            throw new OverflowException("A value of the result is too large for a double.");
        Write(product, writing);

        // A zero that a file of coordinates lists stays an entry.
        double? AbsentIn(DistributedMatrixFile file) => file.Form == MatrixFileForm.Coordinate && absent == 0 ? null : absent;
    }

    private DistributedMatrixFile Load(string path, TextFormat format)
    {
        var file = DistributedMatrixFile.Load(_world, MpiJob.SharedFile(path), _run.Watch(new TextReadOptions { Text = format }));
        foreach (var note in file.Notes)
            Note(note);
        return file;
    }

    private DistributedMatrix<T> Multiply<T>(Func<DistributedMatrixFile, DistributedMatrix<T>> read, Semiring<T> semiring)
        where T : unmanaged
    {
        _run.Begin(Phase.Compute);
        using DistributedMatrix<T> left = read(Left);
        using DistributedMatrix<T> right = _right == Left ? left : read(_right);
        return left.Multiply(right, semiring, _options);
    }

    private void Write<T>(DistributedMatrix<T> product, MatrixWriteOptions writing)
        where T : unmanaged => DistributedMatrixFile.Save(product, _world.Rank == 0 ? _run.OpenOutput() : Stream.Null, writing);

    private void Note(string text)
    {
        if (_world.Rank == 0)
            _run.Note(text);
    }
}
