namespace GraphBlasNet.Cli;

/// <summary>How cells become text. Each row's cells arrive in the order of the columns.</summary>
internal abstract class RowFormat(OutputBuffer buffer)
{
    public OutputBuffer Buffer { get; } = buffer;

    /// <summary>The user's text, which must stay text.</summary>
    public abstract void Text(int column, string text);

    /// <summary>A number or truth value, in ASCII.</summary>
    public abstract void Literal(int column, ReadOnlySpan<byte> literal);

    /// <summary>The word for a number that is not finite.</summary>
    public virtual void NonFinite(int column, ReadOnlySpan<byte> word) => Literal(column, word);

    /// <summary>A double, whole or not, and how it is spelt.</summary>
    public virtual void Real(int column, double value, ReadOnlySpan<byte> literal)
    {
        if (double.IsFinite(value))
            Literal(column, literal);
        else
            NonFinite(column, literal);
    }

    public abstract void EndRow();

    public virtual void Finish() => Buffer.Flush();
}
