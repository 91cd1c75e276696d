using GraphBlasNet.Algebra;
using GraphBlasNet.Distributed;

namespace GraphBlasNet.Cli;

/// <summary>
/// A command that reads matrix files and writes one. Whole numbers are kept as 64-bit integers for as long as they fit.
/// </summary>
internal abstract class MatrixCommand : GbnetCommand
{
    private readonly Option<string?> _semiring;
    private readonly TextOptions _text;

    protected MatrixCommand(string name, string description, string example)
        : base(name, description, example)
    {
        _semiring = Choice(
            "--semiring", "The sum and the product; plus-times by default.", "plus-times", "or-and", "min-plus", "max-plus",
            "max-times", "max-min");
        _text = new(this);
    }

    protected MatrixFile Load(Invocation run, string path)
    {
        run.Begin(Phase.Read);
        var options = run.Watch(new TextReadOptions { Text = _text.Read(run) });
        var file = path == "-" ? MatrixFile.Load(run.StandardInput, options, "standard input") : MatrixFile.Load(path, options);
        foreach (var note in file.Notes)
            run.Note(note);
        return file;
    }

    protected void Evaluate(Invocation run, MpiWorld world, string left, string right, ProductMethod method)
    {
        if (run.Plotter is not null)
            throw new ArgumentException("--plot needs the whole matrix, which no rank of --distributed holds.");
        var product = new DistributedProduct(run, world, left, right, _text.Read(run), method);
        var name = run.Get(_semiring);
        var writing = Writing(run, product.Left.Form, product.Left.Delimiter);
        if (name == "or-and")
            product.WriteBooleans(writing);
        else
            product.WriteNumbers(Named<long>(name), Named<double>(name), writing);
    }

    protected void Evaluate(Invocation run, MatrixFormula formula)
    {
        var name = run.Get(_semiring);
        var options = run.Watch(new RunOptions());
        var writing = Writing(run, formula.Left.Form, formula.Left.Delimiter);
        run.Begin(Phase.Compute);
        if (name == "or-and")
        {
            Write(run, formula.OnBooleans(options), writing);
            return;
        }

        // Power 0 of max-min has infinity on its diagonal, which is no integer.
        if (formula.IsInteger(writing.Absent) && !(name == "max-min" && formula.Exponent == 0))
        {
            try
            {
                Write(run, formula.OnIntegers(Named<long>(name), writing.Absent, options), writing);
                return;
            }
            catch (OverflowException)
            {
                run.Note("the values pass 64-bit integers, so the result is computed in doubles and rounded to about 16 digits");
            }
        }

        Write(run, formula.OnDoubles(Named<double>(name), options), writing);
    }

    private static Semiring<T> Named<T>(string? name)
        where T : unmanaged => name switch
        {
            "or-and" => Semiring<T>.OrAnd,
            "min-plus" => Semiring<T>.MinPlus,
            "max-plus" => Semiring<T>.MaxPlus,
            "max-times" => Semiring<T>.MaxTimes,
            "max-min" => Semiring<T>.MaxMin,
            _ => Semiring<T>.PlusTimes,
        };

    private static void Write<T>(Invocation run, SparseMatrix<T> result, MatrixWriteOptions options)
        where T : unmanaged
    {
        using (result)
        {
            MatrixFile.Save(result, run.OpenOutput(), options);
            run.Plotter?.Pattern(result);
        }
    }

    /// <summary>How to write the result, given the form and delimiter of the first file.</summary>
    private MatrixWriteOptions Writing(Invocation run, MatrixFileForm form, char delimiter)
    {
        if (run.Get(Common.Format) is "json" or "table" || run.Get(Common.Top) is not null)
            throw new ArgumentException(
                $"{Name} writes a whole matrix file, so it takes no --top, and no --format but csv or tsv.");
        return run.Watch(new MatrixWriteOptions
        {
            Form = run.Get(Common.Format) is null ? form : MatrixFileForm.DenseRows,
            Delimiter = Delimiter(run) ?? delimiter,
            Absent = Named<double>(run.Get(_semiring)).Add.Identity,
        });
    }

    private char? Delimiter(Invocation run) => (run.Get(Common.Separator), run.Get(Common.Format)) switch
    {
        ([(' ' or '\t' or ',' or ';' or '|') and var separator], _) => separator,
        (not null, _) =>
            throw new ArgumentException("The cells of a matrix are separated by one space, tab, comma, semicolon or bar."),
        (_, "csv") => ',',
        (_, "tsv") => '\t',
        _ => null,
    };
}
