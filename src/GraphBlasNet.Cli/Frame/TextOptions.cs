using System.Text;

namespace GraphBlasNet.Cli;

/// <summary>The options that override what is detected about a text file. Messages from the readers name them.</summary>
internal sealed class TextOptions
{
    private readonly Option<bool> _header = new("--header") { Description = "The first row names the columns." };
    private readonly Option<bool> _noHeader = new("--no-header") { Description = "The first row is data." };
    private readonly Option<string?> _delimiter =
        new("--delimiter") { Description = "What divides the input's fields: one character, tab or space.", HelpName = "CHAR" };
    private readonly Option<string?> _decimal =
        new Option<string?>("--decimal") { Description = "The input's decimal mark." }.AcceptOnlyFromAmong("point", "comma");
    private readonly Option<string?> _encoding =
        new("--encoding") { Description = "The input's encoding, such as utf-8 or windows-1251.", HelpName = "NAME" };
    private readonly Option<string?> _labels = new Option<string?>("--labels")
    {
        Description = "text keeps 1, 1.0 and 1e0 apart; id also prefers a node's id to its name.",
    }
        .AcceptOnlyFromAmong("auto", "text", "id");

    public TextOptions(Command command)
    {
        foreach (var option in (Option[])[_header, _noHeader, _delimiter, _decimal, _encoding, _labels])
            command.Add(option);
    }

    public TextFormat Read(Invocation run) => new()
    {
        HasHeader = (run.Get(_header), run.Get(_noHeader)) switch
        {
            (true, true) => throw new ArgumentException("--header and --no-header contradict each other."),
            (false, false) => null,
            var (hasHeader, _) => hasHeader,
        },
        Delimiter = run.Get(_delimiter) switch
        {
            null => null,
            "tab" or "\\t" => '\t',
            "space" => ' ',
            "comma" => ',',
            "semicolon" => ';',
            [var only] => only,
            var other => throw new ArgumentException($"--delimiter takes one character, tab or space, not '{other}'."),
        },
        DecimalMark = run.Get(_decimal) switch
        {
            "point" => DecimalMark.Point,
            "comma" => DecimalMark.Comma,
            _ =>
            DecimalMark.Auto
        },
        Encoding = run.Get(_encoding) is { } name ? FindEncoding(name) : null,
        Labels = run.Get(_labels) switch
        {
            "text" => LabelRule.Text,
            "id" => LabelRule.Id,
            _ => LabelRule.Auto,
        },
    };

    private static Encoding FindEncoding(string name)
    {
        var usual = name.ToLowerInvariant() switch
        {
            "utf8" => "utf-8",
            "utf16" => "utf-16",
            ['c', 'p', '1', '2', '5', var last] => $"windows-125{last}",
            var other => other,
        };
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(usual) ?? Encoding.GetEncoding(usual);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new ArgumentException(
                $"Unknown encoding '{name}'. Names are like utf-8, utf-16, windows-1251, iso-8859-2, macintosh and shift_jis.");
        }
    }
}
