namespace GraphBlasNet;

/// <summary>The ways to write a matrix as text.</summary>
public enum MatrixFileForm
{
    /// <summary>Matrix Market, with a line for each entry.</summary>
    Coordinate,

    /// <summary>Matrix Market, with every cell, column by column.</summary>
    Array,

    /// <summary>A line for each row, with every cell.</summary>
    DenseRows,
}

/// <summary>How to write a matrix.</summary>
public sealed record MatrixWriteOptions : RunOptions
{
    /// <summary>The form; by default Matrix Market's coordinates.</summary>
    public MatrixFileForm Form { get; init; }

    /// <summary>What stands between the cells of dense rows; by default a comma.</summary>
    public char Delimiter { get; init; } = ',';

    /// <summary>
    /// What a form with every cell writes where there is no entry: 0 by default, infinity for a matrix of distances.
    /// </summary>
    public double Absent { get; init; }
}
