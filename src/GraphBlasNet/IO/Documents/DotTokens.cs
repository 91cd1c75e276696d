namespace GraphBlasNet.IO;

/// <summary>The names, keywords and marks of DOT, with one token of look-ahead.</summary>
internal sealed class DotTokens
{
    private static readonly string[] Keywords = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

    private readonly Scanner _text;
    private readonly GraphDocument _document;
    private Kind _kind;
    private string _token = "";

    public DotTokens(Scanner text, GraphDocument document)
    {
        _text = text;
        _document = document;
        Advance();
    }

    private enum Kind
    {
        End,
        Name,
        Keyword,
        Mark,
    }

    public bool IsName => _kind == Kind.Name;

    public bool HasEnded => _kind == Kind.End;

    public bool Accept(string mark) => Accept(Kind.Mark, mark);

    public bool AcceptKeyword(string keyword) => Accept(Kind.Keyword, keyword);

    public void Require(string mark)
    {
        if (!Accept(mark))
            throw Expected($"a name or '{mark}'");
    }

    public string TakeName()
    {
        var name = IsName ? _token : throw Expected("a name");
        Advance();
        return name;
    }

    public InputException Expected(string wanted) => _document.Error(
        HasEnded ? $"the DOT file is cut short: expected {wanted}" : $"expected {wanted} in DOT, not {Utf8Text.Quote(_token)}");

    private static bool IsInName(int next) => next is '_' or '.' or >= 0x80 || char.IsAsciiLetterOrDigit((char)next);

    private bool Accept(Kind kind, string token)
    {
        if (_kind != kind || _token != token)
            return false;
        Advance();
        return true;
    }

    private void Advance()
    {
        SkipComments();
        _kind = Kind.Name;
        if (_text.Peek() == Scanner.End)
            _kind = Kind.End;
        else if (_text.Accept('"'))
            ReadQuoted();
        else if (_text.Accept('<'))
            ReadHtml();
        else if (IsInName(_text.Peek()))
            ReadWord();
        else
            ReadMark();
    }

    private void SkipComments()
    {
        _text.SkipBlanks();
        while (_text.Accept('/'))
        {
            if (_text.Accept('/'))
                _text.SkipLine();
            else if (!_text.Accept('*'))
                throw _document.Error("a name that holds '/' must be in quotes in DOT");
            else
                SkipToEndOfComment();
            _text.SkipBlanks();
        }
    }

    private void SkipToEndOfComment()
    {
        while (_text.NextIn("a comment") != '*' || !_text.Accept('/'))
            continue;
    }

    private void ReadWord()
    {
        _token = _text.TakeWhile(IsInName);

        // Python writes a small weight with an exponent, and no quotes.
        if (_token is [>= '0' and <= '9', .., 'e'] or [>= '0' and <= '9', 'e'] && _text.Accept('+'))
            _token += "+" + _text.TakeWhile(IsInName);
        if (Array.Find(Keywords, word => word.Equals(_token, StringComparison.OrdinalIgnoreCase)) is not { } keyword)
            return;
        _kind = Kind.Keyword;
        _token = keyword;
    }

    private void ReadMark()
    {
        var first = (char)_text.Next();
        if (first == '-' && _text.Peek() is '.' or (>= '0' and <= '9'))
        {
            _token = "-" + _text.TakeWhile(IsInName);
            return;
        }

        _kind = Kind.Mark;
        _token = first == '-' && _text.Peek() is '-' or '>' ? $"-{(char)_text.Next()}" : first.ToString();
    }

    /// <summary>Strings may be joined by plus signs.</summary>
    private void ReadQuoted()
    {
        do
        {
            while (_text.NextIn("a quote") is var next and not '"')
            {
                if (next == '\\')
                    KeepEscaped(_text.NextIn("a quote"));
                else
                    _text.Keep(next);
            }
        }
        while (AcceptJoin());
        _token = _text.TakeToken().Replace("&amp;", "&", StringComparison.Ordinal);
    }

    private bool AcceptJoin()
    {
        SkipComments();
        if (!_text.Accept('+'))
            return false;
        SkipComments();
        return _text.Accept('"') ? true : throw _document.Error("a '+' in DOT must join two strings in quotes");
    }

    private void KeepEscaped(int next)
    {
        // A backslash at the end of a line joins it to the next.
        if (next == '\r')
            _text.Accept('\n');
        if (next is '\r' or '\n')
            return;
        if (next is not ('"' or '\\' or 'n' or 'r'))
            _text.Keep('\\');
        _text.Keep(next switch { 'n' => '\n', 'r' => '\r', _ => next });
    }

    private void ReadHtml()
    {
        var depth = 1;
        while (true)
        {
            var next = _text.NextIn("a '<'");
            depth += next switch { '<' => 1, '>' => -1, _ => 0 };
            if (depth == 0)
                break;
            _text.Keep(next);
        }

        _token = _text.TakeToken();
    }
}
