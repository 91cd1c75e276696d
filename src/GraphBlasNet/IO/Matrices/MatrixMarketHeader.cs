using System.Globalization;
using System.Numerics;
using System.Text;

namespace GraphBlasNet.IO;

internal enum MatrixField
{
    Real,
    Integer,
    Pattern,
}

internal enum MatrixSymmetry
{
    General,
    Symmetric,
    Skew,
}

/// <summary>The banner and size line of a Matrix Market file (Boisvert, Pozo and Remington, 1996).</summary>
internal sealed record MatrixMarketHeader(
    bool IsArray, MatrixField Field, MatrixSymmetry Symmetry, long RowCount, long ColumnCount, long EntryCount)
{
    /// <summary>Whether the text starts with the banner. Nothing is consumed.</summary>
    public static bool Starts(TextInput input)
    {
        var start = input.PeekBytes(256).TrimStart(" \t\r\n"u8);
        var word = start.TrimStart("% "u8);
        return word.Length < start.Length && word.Length >= 12 && Ascii.EqualsIgnoreCase(word[..12], "MatrixMarket"u8)
            && (start.StartsWith("%%"u8) || (word.Length >= 19 && Ascii.EqualsIgnoreCase(word[13..19], "matrix"u8)));
    }

    /// <summary>Consumes the lines up to the first entry.</summary>
    public static MatrixMarketHeader Read(TextInput input)
    {
        if (!Starts(input))
            throw new InputException(
                "a Matrix Market file starts with a line such as '%%MatrixMarket matrix coordinate real general'", input.Name, 1);
        var banner = "";
        while (string.IsNullOrWhiteSpace(banner))
            banner = input.ReadLine()!;
        var (isArray, field, symmetry) = ReadBanner(input, banner);
        var reader = new DelimitedReader(input, Dialect.Edges);
        if (!reader.Read())
            throw input.Error("the file ends before the line that gives the matrix's size");
        var sizes = Array.ConvertAll(reader.ToStrings(), size =>
            size.Length < 100 && BigInteger.TryParse(size, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                ? number
                : -1);
        if (sizes.Length != (isArray ? 2 : 3) || Array.Exists(sizes, size => size < 0))
            throw reader.Error(
                $"expected the numbers of rows{(isArray ? " and columns" : ", columns and entries")}, not {reader.Quote()}");
        var rows = sizes[0];
        var columns = sizes[1];
        if (symmetry != MatrixSymmetry.General && rows != columns)
            throw reader.Error($"a symmetric matrix must be square, not {rows} by {columns}");
        var entries = !isArray ? sizes[2] : symmetry == MatrixSymmetry.General
            ? rows * columns
            : rows * (symmetry == MatrixSymmetry.Skew ? rows - 1 : rows + 1) / 2;

        // An entry takes two bytes at the very least.
        if (input.File.Length is { } length && entries > length)
            throw reader.Error($"the file is cut short: it declares {entries} entries, but has only {length} bytes");
        if (BigInteger.Max(BigInteger.Max(rows, columns), entries) > Limits.MaxDimension)
            throw InputLimits.Exceeded($"the size {reader.Quote()} is past the limit of 2^60", input.Name, reader.Line);
        return new(isArray, field, symmetry, (long)rows, (long)columns, (long)entries);
    }

    public void Write(TextOutput output)
    {
        var symmetry = Symmetry switch
        {
            MatrixSymmetry.General => "general",
            MatrixSymmetry.Symmetric => "symmetric",
            _ =>
            "skew-symmetric"
        };
        output.Write(
            $"%%MatrixMarket matrix {(IsArray ? "array" : "coordinate")} {Field.ToString().ToLowerInvariant()} {symmetry}\n");
        output.Write(RowCount).Write(' ').Write(ColumnCount);
        (IsArray ? output : output.Write(' ').Write(EntryCount)).Write('\n');
    }

    public string WrongCount(long found) => found < EntryCount
        ? $"the file is cut short: it declares {EntryCount} entries, but has {found}"
        : $"the file has more entries than the {EntryCount} that it declares";

    /// <summary>
    /// Checks an entry of a coordinate file, but not its value, and gives its place from 0. Returns what is wrong, if anything.
    /// </summary>
    public string? ReadPlace(FieldSplitter entry, out long row, out long column)
    {
        row = Index(entry[0]) - 1;
        column = Index(entry[1]) - 1;
        if (entry.Count != (Field == MatrixField.Pattern ? 2 : 3))
            return $"expected 'row column{(Field == MatrixField.Pattern ? "" : " value")}', not {entry.Quote()}";
        if (row < 0 || row >= RowCount)
            return $"the row {Utf8Text.Quote(entry[0])} is not a whole number from 1 to {RowCount}";
        if (column < 0 || column >= ColumnCount)
            return $"the column {Utf8Text.Quote(entry[1])} is not a whole number from 1 to {ColumnCount}";
        return null;

        static long Index(ReadOnlySpan<byte> text) =>
            long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var index) && index > 0
                ? index
                : 0;
    }

    /// <summary>What is wrong with a value, if anything.</summary>
    public string? CheckValue(double value, ReadOnlySpan<byte> text, bool isOnDiagonal) =>
        Field == MatrixField.Integer && !double.IsInteger(value)
            ? $"{Utf8Text.Quote(text)} is not an integer, as the first line declares"
        : Symmetry == MatrixSymmetry.Skew && isOnDiagonal && value != 0
        ? $"a skew-symmetric matrix cannot have {Utf8Text.Quote(text)} on its diagonal"
        : null;

    private static (bool IsArray, MatrixField Field, MatrixSymmetry Symmetry) ReadBanner(TextInput input, string banner)
    {
        var words = banner.ToLowerInvariant().TrimStart('%', ' ', '\t').Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (words.Contains("complex") || words.Contains("hermitian"))
            throw input.Error("complex and Hermitian matrices are not supported, only real, integer and pattern ones");
        if (words is not [_, "matrix", "coordinate" or "array",
                "real" or "double" or "integer" or "unsigned-integer" or "pattern",
            "general" or "symmetric" or "skew-symmetric"])
            throw input.Error(
                $"expected '%%MatrixMarket matrix coordinate|array real|integer|pattern general|symmetric|skew-symmetric', "
                + $"not {Utf8Text.Quote(banner)}");
        if (words[3] == "pattern" && (words[2] == "array" || words[4] == "skew-symmetric"))
            throw input.Error("a pattern has no values, so it cannot be an array or skew-symmetric");
        return (
            words[2] == "array",
            words[3] switch
            {
                "real" or "double" => MatrixField.Real,
                "pattern" => MatrixField.Pattern,
                _ =>
                MatrixField.Integer
            },
            words[4] switch
            {
                "general" => MatrixSymmetry.General,
                "symmetric" => MatrixSymmetry.Symmetric,
                _ =>
                MatrixSymmetry.Skew
            });
    }
}
