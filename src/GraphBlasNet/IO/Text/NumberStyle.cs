using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace GraphBlasNet.IO;

/// <summary>
/// The decimal mark of one file. 2,5 proves a comma and 2.5 a point; 1,500 and 1.500 prove nothing. With no proof the mark is a
/// point and a number with a comma is refused, so that 1,500 is never guessed.
/// </summary>
internal sealed class NumberStyle
{
    private readonly string? _proof;
    private readonly bool _allowsGrouping;
    private readonly string _remedy;

    private NumberStyle(char mark, string? proof, bool allowsGrouping, string remedy)
    {
        Mark = (byte)mark;
        _proof = proof;
        _allowsGrouping = allowsGrouping;
        _remedy = remedy;
    }

    /// <summary>For formats that prescribe a decimal point and no grouping.</summary>
    public static NumberStyle Plain { get; } = new(
        '.', null, allowsGrouping: false, "write it with a decimal point and no grouping");

    /// <summary>The same, with fractions and percentages.</summary>
    public static NumberStyle Marked { get; } = new('.', null, allowsGrouping: false, Plain._remedy) { AllowsMarks = true };

    public byte Mark { get; }

    private bool AllowsMarks { get; init; }

    /// <summary>The one currency whose sign is dropped, since amounts in two cannot be compared.</summary>
    private char? Currency { get; init; }

    /// <summary>
    /// Chooses from a file's numbers, or its first ones, and adds a note to the input if the choice settles one that was in
    /// doubt.
    /// </summary>
    /// <param name="input">The file.</param>
    /// <param name="samples">Fields that should be numbers. Others do no harm.</param>
    /// <param name="remedy">What the user can do about an ambiguous number.</param>
    /// <param name="expectsComma">True if the file's delimiter, a semicolon, makes a decimal comma likely.</param>
    public static NumberStyle Detect(
        TextInput input, IEnumerable<string> samples, string remedy = "write every number with a decimal point and no grouping",
            bool expectsComma = false)
    {
        var numbers = samples.Select(sample => MarkedNumber.Split(sample) ?? new(sample, null, null)).ToList();
        var currency = numbers.Find(number => number.Currency is not null).Currency;
        if (numbers.Exists(number => number.Mark == '%'))
            input.Notes.Add($"percentages in {input.Name} were read as hundredths, so that 10% is 0.1");
        if (input.Format.DecimalMark != DecimalMark.Auto)
        {
            var given = input.Format.DecimalMark == DecimalMark.Comma ? ',' : '.';
            return new(given, null, allowsGrouping: true, remedy) { AllowsMarks = true, Currency = currency };
        }

        var mark = '.';
        var proof = (string?)null;
        var withComma = (string?)null;
        var withPoint = (string?)null;
        foreach (var (sample, _, _) in numbers)
        {
            if (!sample.AsSpan().ContainsAny('.', ','))
                continue;
            var text = Encoding.UTF8.GetBytes(sample);
            var byPoint = Numbers.IsNumber(text, (byte)'.');
            var byComma = Numbers.IsNumber(text, (byte)',');
            if (byPoint != byComma && proof is null)
            {
                mark = byPoint ? '.' : ',';
                proof = sample;
            }
            else if (byPoint && byComma && sample.Contains(',', StringComparison.Ordinal))
                withComma ??= sample;
            else if (byPoint && byComma)
                withPoint ??= sample;
        }

        // Grouping that the first rows did not show is not assumed later, where no note would report it.
        var isGrouped = proof is not null
            && ((mark == ',' ? withPoint : withComma) is not null
                || proof.Contains(mark == ',' ? '.' : ',', StringComparison.Ordinal));
        var style = new NumberStyle(mark, proof, isGrouped, remedy) { AllowsMarks = true, Currency = currency };
        if (proof is not null && (mark == ',' ? withPoint ?? withComma : withComma) is { } settled)
            input.Notes.Add(
                $"'{settled}' was read as {style.Normalize(settled)}, because '{proof}' has a decimal {MarkName(mark)}; "
                + $"if that is wrong, {remedy}");
        else if (proof is null && expectsComma && withPoint is not null)
            input.Notes.Add($"the point in '{withPoint}' was read as a decimal point; if it groups thousands, {remedy}");

        return style;
    }

    /// <summary>
    /// Reads the nearest double, which may be infinite but is never NaN. If it fails, <see cref="Explain(ReadOnlySpan{byte})"/>
    /// says why.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public bool TryParse(ReadOnlySpan<byte> text, out double value) =>
        Numbers.TryParseShort(text, Mark, out value) || TryParseBare(text, out value) || TryParseMarked(text, out value);

    public bool TryParse(string text, out double value) => TryParse(Encoding.UTF8.GetBytes(text), out value);

    /// <summary>
    /// The digits with a decimal point and no grouping, as in <c>-1234.5e-3</c>, for exact arithmetic; null if it is not a
    /// number.
    /// </summary>
    public string? Normalize(string number)
    {
        var text = Encoding.UTF8.GetBytes(number);
        var plain = new byte[text.Length];
        return text.Length <= InputLimits.NumberBytes && !IsInDoubt(text)
            && Numbers.Normalize(text, Mark, plain) is > 0 and var length
            ? Encoding.ASCII.GetString(plain, 0, length)
            : null;
    }

    /// <summary>
    /// The exact value of a whole number that fits 64 bits, even if it is written with a fraction or an exponent.
    /// </summary>
    public long? ParseInteger(ReadOnlySpan<byte> text) =>
        long.TryParse(Normalize(Utf8Text.String(text)), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    /// <summary>Whether text that is written as an integer lost digits in becoming this double.</summary>
    public bool IsRounded(ReadOnlySpan<byte> text, double value) => Math.Abs(value) >= Numbers.ExactIntegers
        && BigInteger.TryParse(
            Normalize(Utf8Text.String(text)), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var exact)
        && exact != new BigInteger(value);

    public string Explain(string text) => Explain(Encoding.UTF8.GetBytes(text));

    /// <summary>Why some text is not a finite number.</summary>
    public string Explain(ReadOnlySpan<byte> text)
    {
        var quoted = Utf8Text.Quote(text);
        var other = Mark == '.' ? ',' : '.';
        if (text.IsEmpty)
            return "a number is missing";
        if (AllowsMarks && MarkedNumber.Split(text) is { } marked)
            return ExplainMarked(marked, quoted);
        if (!Numbers.IsNumber(text))
            return TryParse(text, out _) ? $"{quoted} is not finite" : $"{quoted} is not a number";
        if (IsInDoubt(text))
            return $"{quoted} is ambiguous, since its {MarkName(other)} may mark decimals or thousands; {_remedy}";
        if (Numbers.IsNumber(text, Mark))
            return $"{quoted} is beyond the range of a double";
        return _proof is not null
            ? $"{quoted} has a decimal {MarkName(other)}, but '{_proof}' has a decimal {MarkName((char)Mark)}; use one throughout"
            : $"{quoted} has a decimal {MarkName(other)}, where a {MarkName((char)Mark)} is expected; {_remedy}";
    }

    private static string MarkName(char mark) => mark == '.' ? "point" : "comma";

    private bool TryParseBare(ReadOnlySpan<byte> text, out double value) =>
        Numbers.TryParse(text, Mark, out value) && !IsInDoubt(text);

    private bool TryParseMarked(ReadOnlySpan<byte> text, out double value)
    {
        value = 0;
        if (!AllowsMarks || MarkedNumber.Split(text) is not { } marked || (marked.Currency ?? Currency) != Currency
            || !TryParse(marked.Top, out var top) || !TryParse(marked.Bottom ?? "1", out var bottom))
        {
            return false;
        }

        // Moving the point rounds once, where dividing by 100 would round twice.
        var plain = Normalize(marked.Top)!;
        value = marked.Mark != '%' ? top / bottom
            : plain.Contains('e', StringComparison.Ordinal) ? top / 100
            : double.Parse(plain + "e-2", CultureInfo.InvariantCulture);
        return double.IsFinite(value) && (value != 0 || top == 0);
    }

    private string ExplainMarked(MarkedNumber marked, string quoted)
    {
        if ((marked.Currency ?? Currency) != Currency)
            return $"{quoted} is not in the currency of the first rows; convert the amounts to one, or drop the signs";
        if (!TryParse(marked.Top, out _))
            return Explain(marked.Top);
        if (!TryParse(marked.Bottom ?? "1", out var bottom))
            return Explain(marked.Bottom!);
        return bottom == 0 ? $"{quoted} divides by zero" : $"{quoted} is not a plain number within the range of a double";
    }

    private bool IsInDoubt(ReadOnlySpan<byte> text) =>
        !_allowsGrouping && text.Contains((byte)(Mark == '.' ? ',' : '.')) && Numbers.IsNumber(text, (byte)'.')
            && Numbers.IsNumber(text, (byte)',');
}
