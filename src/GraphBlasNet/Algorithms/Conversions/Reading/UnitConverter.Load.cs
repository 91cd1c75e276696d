using GraphBlasNet.IO;

namespace GraphBlasNet;

// Converters from text.
public sealed partial class UnitConverter
{
    /// <summary>
    /// Reads a file of rules, one a line: <c>cup -> 16 tbsp</c>, <c>1 in = 2.54 cm</c>, or a table of from, to and rate.
    /// </summary>
    /// <exception cref="InputException">
    /// The file is missing or malformed, or a rule has an offset or a rate that is not positive and finite.
    /// </exception>
    public static UnitConverter Load(string path, TextReadOptions? options = null)
    {
        using var input = TextInput.Open(path, options?.Text);
        return Read(input, options ?? RunOptions.None);
    }

    /// <summary>Reads rules from a stream, which is left open. The name is for messages.</summary>
    /// <inheritdoc cref="Load(string, TextReadOptions?)" path="/exception"/>
    public static UnitConverter Load(Stream stream, TextReadOptions? options = null, string name = "input")
    {
        using var input = TextInput.Open(stream, name, options?.Text);
        return Read(input, options ?? RunOptions.None);
    }

    /// <summary>Reads rules from text, written as in a file.</summary>
    /// <inheritdoc cref="Load(string, TextReadOptions?)" path="/exception"/>
    public static UnitConverter Parse(string rules) =>
        Load(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Require.NotNull(rules))), name: "the rules");

    /// <summary>
    /// Converts an amount written as in a rule, such as <c>2.5</c>, <c>1/3</c> or <c>1 1/2</c>, and taken exactly.
    /// </summary>
    /// <exception cref="InputException">The text is no such amount.</exception>
    /// <inheritdoc cref="Convert(double, string, string)" path="/exception"/>
    public double Convert(string amount, string from, string to) =>
        Convert(WrittenAmount.Whole(Require.NotNull(amount)).Value(NumberStyle.Plain), from, to);

    private static UnitConverter Read(TextInput input, RunOptions options) =>
        new(RuleReader.Read(input.WithJsonAsRows(), options), input.Notes, options);
}
