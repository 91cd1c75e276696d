namespace GraphBlasNet.Algebra;

/// <summary>Products of a square matrix with one array after another, which allocate nothing.</summary>
internal sealed class RepeatedProduct : IDisposable
{
    private readonly FullProduct _product;

    public RepeatedProduct(MatrixView<double> matrix)
    {
        var isAllOnes = matrix.EntryCount > 0 && matrix.ValueRange() == (1, 1);
        _product = new(matrix.T, isAllOnes ? Semiring<double>.PlusFirst : Semiring<double>.PlusTimes);
    }

    /// <summary>result = matrix · vector. The result may be the vector.</summary>
    public double[] Multiply(double[] vector, double[] result)
    {
        vector.CopyTo(_product.Input);
        _product.Sums.Clear();
        _product.Accumulate();
        _product.Sums.CopyTo(result);
        return result;
    }

    public void Dispose() => _product.Dispose();
}
