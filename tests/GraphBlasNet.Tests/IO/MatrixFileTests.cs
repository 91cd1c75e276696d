using System.Text;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class MatrixFileTests
{
    private const string Banner = "%%MatrixMarket matrix ";

    [Theory]
    [InlineData("coordinate pattern general\n3 3 1\n1 2\n", "1>2")]
    [InlineData(
        "Coordinate Integer Symmetric\n% note\n\n3 3 2\n\n1 1 4\n 2  1 2147483648\n", "1>1:4 1>2:2147483648 2>1:2147483648")]
    [InlineData("coordinate real general\r\n3 3 2\r\n1 2 0\r\n3 1 -.5D+01\r\n", "1>2:0 3>1:-5")]
    [InlineData("coordinate real skew-symmetric\n3 3 1\n2 1 1.5\n", "1>2:-1.5 2>1:1.5")]
    [InlineData("array real general\n3 3\n0\n2\n0\n3\n0\n0\n0\n0\n0\n", "1>2:3 2>1:2")]
    [InlineData("array integer symmetric\n3 3\n1\n2\n0\n0\n0\n6\n", "1>1:1 1>2:2 2>1:2 3>3:6")]
    [InlineData("array real skew-symmetric\n3 3\n1\n0\n3\n", "1>2:-1 2>1:1 2>3:-3 3>2:3")]
    public void Each_kind_of_Matrix_Market_reads_as_a_graph_and_as_a_matrix(string text, string edges)
    {
        using var graph = Load(Banner + text);
        Assert.Equal((edges, 3), (graph.Describe(), graph.NodeCount));
        var file = Read(Banner + text);
        using var matrix = file.ToDoubles(absent: file.Form == MatrixFileForm.Array ? 0 : null);
        Assert.Equal(graph.Weights.ToArray(), matrix.ToArray());
    }

    [Theory]
    [InlineData("coordinate complex general\n1 1 1\n1 1 0 1\n", 1, "complex")]
    [InlineData("coordinate real\n1 1 0\n", 1, "expected")]
    [InlineData("coordinate pattern general\n3 3\n", 2, "entries")]
    [InlineData("coordinate pattern general\n3 3 3\n1 2\n2 3\n", 4, "cut short")]
    [InlineData("coordinate pattern general\n3 3 1\n1 2\n2 3\n", 4, "more entries")]
    [InlineData("coordinate pattern general\n3 3 1000000000000000\n", 2, "cut short")]
    [InlineData("coordinate pattern general\n3 3 1\n0 2\n", 3, "'0'")]
    [InlineData("coordinate pattern general\n3 3 1\n1 4\n", 3, "'4'")]
    [InlineData("coordinate pattern general\n3 3 1\n1 2 3\n", 3, "'1 2 3'")]
    [InlineData("coordinate real general\n3 3 1\n1 2\n", 3, "value")]
    [InlineData("coordinate integer general\n3 3 1\n1 2 0.5\n", 3, "integer")]
    [InlineData("coordinate real skew-symmetric\n3 3 1\n1 1 2\n", 3, "diagonal")]
    [InlineData("array real general\n2 2\n1\n2\n3\n", 5, "cut short")]
    [InlineData("array real general\n1 1\n1\n2\n", 4, "more entries")]
    [InlineData("array real symmetric\n2 3\n", 2, "square")]
    public void A_malformed_file_is_refused_by_both_readers(string text, int line, string mention)
    {
        AssertRefused(() => Load(Banner + text), line, mention);
        AssertRefused(() => Read(Banner + text), line, mention);
    }

    [Fact]
    public void Declared_sizes_allocate_nothing()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        AssertRefused(
            () => Graph.Load(new Pipe(Encoding.ASCII.GetBytes(Banner + "coordinate pattern general\n3 3 1000000000000000\n"))), 2,
            "cut short");
        Assert.Throws<LimitExceededException>(() =>
            Load(Banner + "coordinate pattern general\n1000000000000000 1000000000000000 0\n"));
        using var wide = Read(Banner + "coordinate pattern general\n1000000000000000 7 1\n1000000000000000 7\n").ToBooleans();
        Assert.True(wide[999_999_999_999_999, 6]);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    [Fact]
    public void An_infinite_entry_leaves_the_edges_usable_but_not_the_weights()
    {
        using var sandbox = new Sandbox().With("g", Banner + "coordinate real skew-symmetric\n3 3 2\n2 1 inf\n3 2 1\n");
        Assert.Contains("edges 4", sandbox.Run("info g").Lines);
        Assert.Equal(["1 0", "2 1", "3 2"], sandbox.Run("distances g --from 1 --unweighted").Lines);
        foreach (var command in (string[])["distances g --from 1", "pagerank g", "save g --as gbn"])
            sandbox.Run(command).AssertFails(2, "'2 1 inf' is not finite");
    }

    [Fact]
    public void A_graph_must_be_square()
    {
        AssertRefused(() => Load(Banner + "coordinate pattern general\n2 3 0\n"), 2, "square");
        AssertRefused(() => Load("0 1 1\n1 0 1\n", new() { Format = GraphFormat.Dense }), 2, "square");
        AssertRefused(() => Load("0 1\n1\n", new() { Format = GraphFormat.Dense }), 2, "cells");
    }

    [Fact]
    public void Dense_rows_keep_every_cell_and_exact_integers()
    {
        var file = Read("9007199254740993;inf\n0;-2e3\n");
        Assert.Equal((MatrixFileForm.DenseRows, ';', true), (file.Form, file.Delimiter, file.IsInteger));
        using var integers = file.ToIntegers(absent: double.PositiveInfinity);
        Assert.Equal([(0, 0, 9007199254740993), (1, 0, 0), (1, 1, -2000)], integers.ToArray());
        AssertRefused(() => file.ToIntegers(), null, "row 1, column 2");
        Assert.False(Read("1;0,5\n").IsInteger);
        Assert.Contains("rounded", Assert.Single(Read("9007199254740993 0.5\n").Notes), StringComparison.Ordinal);
    }

    [Theory]
    [BothEngines]
    public void Matrices_read_back_from_every_form(EngineKind engine) => Seeded.Check(engine, 150, random =>
    {
        var rows = random.Next(1, 7);
        var columns = random.Next(1, 7);
        var places = Enumerable.Range(0, rows * columns).Where(_ => random.Next(2) == 0).ToArray();
        var options = new MatrixWriteOptions
        {
            Form = (MatrixFileForm)random.Next(3),
            Delimiter = random.GetItems<char>(" \t,;|", 1)[0],
            Absent = random.Next(2) * 1e300 * 1e300
        };
        Check(
            () => random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(60) | 1, file => file.ToIntegers(options.Absent));
        Check(() => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-30, 30)), file => file.ToDoubles(options.Absent));
        options = options with { Absent = 0 };
        Check(() => true, file => file.ToBooleans());

        void Check<T>(Func<T> next, Func<MatrixFile, SparseMatrix<T>> convert)
            where T : unmanaged
        {
            using var matrix = SparseMatrix<T>.FromTuples(
                rows, columns, [.. places.Select(place => (long)place / columns)],
                [.. places.Select(place => (long)place % columns)],
                    [.. places.Select(_ => next())]);
            using var stream = new MemoryStream();
            MatrixFile.Save(matrix, stream, options);
            var file = MatrixFile.Load(new MemoryStream(stream.ToArray()));
            using var read = convert(file);
            Assert.Equal((rows, columns, options.Form), (read.RowCount, read.ColumnCount, file.Form));
            Assert.Equal(matrix.ToArray(), read.ToArray());
        }
    });

    private static MatrixFile Read(string text) => MatrixFile.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)));
}
