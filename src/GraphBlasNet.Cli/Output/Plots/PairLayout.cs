using System.Globalization;

namespace GraphBlasNet.Cli;

/// <summary>Puts rows that start with two labels in their places in a matrix.</summary>
internal static class PairLayout
{
    private const int MostCategories = 40;

    public static CellGrid Arrange(RowRecorder rows)
    {
        // A graph has the same nodes on both axes. A cross-table has two lists of names, which matter more than its shape.
        var isGraph = rows.Columns[0] == "from";
        var down = isGraph ? InLabelOrder(rows.Labels) : Heaviest(rows.First, rows.Values[0]);
        var across = isGraph ? down : Heaviest(rows.Second, rows.Values[0]);
        var (downCount, acrossCount) = isGraph
            ? (down.Length, across.Length)
            : (rows.First.Distinct().Count(), rows.Second.Distinct().Count());
        var grid = new CellGrid(Axis(0, down), Axis(1, across), rows.Columns.ElementAtOrDefault(2))
        {
            Remark = down.Length < downCount || across.Length < acrossCount
                ? $"the largest {down.Length} x {across.Length} of {downCount} x {acrossCount}"
                : null,
        };

        var rowOf = Places(down, rows.Labels.Count);
        var columnOf = Places(across, rows.Labels.Count);
        for (var i = 0; i < rows.Count; i++)
        {
            if ((rowOf[rows.First[i]], columnOf[rows.Second[i]]) is ( >= 0 and var row, >= 0 and var column))
                grid.Add(row, column, rows.Values is [var values, ..] ? values[i] : 1);
        }

        return grid;

        MatrixAxis Axis(int column, int[] labels) =>
            new(isGraph ? rows.Columns[column] : "", labels.Length, place => rows.Labels[labels[place]]);
    }

    private static int[] InLabelOrder(List<string> labels)
    {
        var all = Enumerable.Range(0, labels.Count);
        return labels.TrueForAll(label => long.TryParse(label, CultureInfo.InvariantCulture, out _))
            ? [.. all.OrderBy(i => long.Parse(labels[i], CultureInfo.InvariantCulture))]
            : [.. all.OrderBy(i => labels[i], StringComparer.Ordinal)];
    }

    private static int[] Heaviest(List<int> labels, List<double> values) =>
    [
        .. labels.Zip(values).AggregateBy(cell => cell.First, 0.0, (total, cell) => total + cell.Second)
            .OrderByDescending(total => total.Value).Take(MostCategories).Select(total => total.Key),
    ];

    private static int[] Places(int[] chosen, int labelCount)
    {
        var places = Enumerable.Repeat(-1, labelCount).ToArray();
        for (var place = 0; place < chosen.Length; place++)
            places[chosen[place]] = place;
        return places;
    }
}
