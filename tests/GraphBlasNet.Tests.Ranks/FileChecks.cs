using System.Text;

namespace GraphBlasNet.Tests;

/// <summary>Matrix files read and written by all the ranks, against the same done by one process.</summary>
internal static class FileChecks
{
    private const string Banner = "%%MatrixMarket matrix ";

    public static void Run(MpiWorld world)
    {
        string[] files =
        [
            Banner + "coordinate real general\n% note\n3 4 5\n1 1 1.5\n3 4 inf\n1 1 2\n2 2 0\n3 1 -1\n",
            Banner + "coordinate integer skew-symmetric\n3 3 2\n2 1 9007199254740993\n3 2 -4\n",
            Banner + "coordinate pattern symmetric\n5 5 3\n2 1\n2 1\n4 4\n",
            Banner + "coordinate real general\n2 2 0\n",
            Banner + "array real skew-symmetric\n3 3\n1\n2\n3\n",
            Banner + "array real general\n2 3\n1\n0\n3\n4\ninf\n6\n",
            "1;0;2\n0;0;0\n5;6;7\n8;9;1\n",
        ];
        foreach (var path in files.Select((text, i) => RankingChecks.Share(world, $"matrix{i}", text)))
        {
            var whole = MatrixFile.Load(path);
            var shared = DistributedMatrixFile.Load(world, path);
            Assert.Equal(
                (whole.RowCount, whole.ColumnCount, whole.Form, whole.Delimiter, whole.IsInteger,
                    whole.Contains(double.PositiveInfinity)),
                (shared.RowCount, shared.ColumnCount, shared.Form, shared.Delimiter,
                    shared.IsInteger, shared.Contains(double.PositiveInfinity)));
            Assert.Equal(whole.Notes, shared.Notes);
            SavesAlike(world, whole.ToDoubles(absent: 0), shared.ToDoubles(absent: 0));
            SavesAlike(world, whole.ToBooleans(), shared.ToBooleans());
            if (whole.IsInteger)
                SavesAlike(world, whole.ToIntegers(double.PositiveInfinity), shared.ToIntegers(double.PositiveInfinity));
        }

        string[] faulty =
        [
            Banner + "coordinate real general\n3 3 4\n1 1 1\n2 2 1\n3 3 1\n3 9 1\n",
            Banner + "coordinate integer general\n3 3 3\n1 1 1\n2 2 0.5\n3 3 x\n",
            Banner + "coordinate real general\n3 3 4\n1 1 1\n2 2 1\n3 3 1\n",
            Banner + "coordinate real symmetric\n3 3 2\n1 3 1\n3 1 1\n",
            "1 2\n3\n",
        ];
        foreach (var path in faulty.Select((text, i) => RankingChecks.Share(world, $"faulty{i}", text)))
        {
            var expected = Assert.Throws<InputException>(() => MatrixFile.Load(path));
            var actual = Assert.Throws<InputException>(() => DistributedMatrixFile.Load(world, path));
            Assert.Equal((expected.Cause, expected.Cause.Contains("cut short", StringComparison.Ordinal) ? null : expected.Line),
                (actual.Cause, actual.Line));
        }
    }

    private static void SavesAlike<T>(MpiWorld world, SparseMatrix<T> whole, DistributedMatrix<T> shared)
        where T : unmanaged
    {
        foreach (var form in Enum.GetValues<MatrixFileForm>())
        {
            using MemoryStream expected = new();
            using MemoryStream actual = new();
            MatrixFile.Save(whole, expected, new() { Form = form });
            DistributedMatrixFile.Save(shared, actual, new() { Form = form });
            Assert.Equal(
                world.Rank == 0 ? Encoding.UTF8.GetString(expected.ToArray()) : "", Encoding.UTF8.GetString(actual.ToArray()));
        }

        whole.Dispose();
        shared.Dispose();
    }
}
