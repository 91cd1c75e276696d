using System.Text;
using System.Xml;

namespace GraphBlasNet.IO;

/// <summary>What GraphML and GEXF share. A DTD is skipped, so no entity is ever expanded and nothing is fetched.</summary>
internal abstract class XmlFormat(GraphFormat id, string name, string root, params string[] extensions)
    : DocumentFormat(id, name, extensions)
{
    public sealed override bool Recognizes(Opening opening) => opening.Text.AsSpan().TrimStart().StartsWith('<')
        && (opening.Text.Contains($"<{root}", StringComparison.Ordinal)
            || opening.Text.Contains($":{root} ", StringComparison.Ordinal)
            || (Extensions.Contains(opening.Extension) && opening.Text.StartsWith("<?xml", StringComparison.Ordinal)));

    public sealed override void Read(TextInput input, GraphDocument document)
    {
        using var text = new BoundedText(input);
        try
        {
            using var xml = XmlReader.Create(new StreamReader(text, Encoding.UTF8), new()
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                IgnoreComments = true,
                IgnoreProcessingInstructions = true,
                CloseInput = true,
            });
            if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != root)
                throw new InputException($"the root element is {Utf8Text.Quote(xml.Name)}, so this is not {Name}", input.Name);
            ReadElements(Elements(xml, text, document), document);
        }
        catch (XmlException fault)
        {
            var reason = Utf8Text.Quote(fault.Message.Split(" Line ")[0]);
            throw new InputException($"the XML is malformed: {reason}", input.Name, Math.Max(fault.LineNumber, 1));
        }
    }

    /// <summary>Each node's label as the value of an attribute.</summary>
    protected static byte[][] Escaped(NodeIndex<string> nodes) =>
        [.. nodes.Select(label => Encoding.UTF8.GetBytes(Escape(label)))];

    protected abstract void ReadElements(IEnumerable<Element> elements, GraphDocument document);

    private static string Escape(string label)
    {
        LabelEncoding.RequireWritable(label);
        if (label.Any(letter => !XmlConvert.IsXmlChar(letter) && !char.IsSurrogate(letter)))
            throw new ArgumentException($"The label {Utf8Text.Quote(label)} holds a character that XML cannot.");
        return new StringBuilder(label).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;")
            .Replace("\t", "&#9;").Replace("\n", "&#10;").Replace("\r", "&#13;").ToString();
    }

    /// <summary>Each element twice: at its start, with its attributes, and at its end, with its text.</summary>
    private static IEnumerable<Element> Elements(XmlReader xml, BoundedText source, GraphDocument document)
    {
        var text = new StringBuilder();
        for (; !xml.EOF; xml.Read())
        {
            source.SinceToken = 0;
            document.Line = ((IXmlLineInfo)xml).LineNumber;
            if (xml.Depth > InputLimits.Nesting)
                throw document.TooDeep();
            if (xml.NodeType == XmlNodeType.Element)
            {
                text.Clear();
                yield return new(xml, null);
            }

            if (xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement)
                yield return new(xml, text.ToString());
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && text.Length <= InputLimits.LabelBytes)
                text.Append(xml.Value);
        }
    }

    /// <summary>The start of an element, or its end if there is a text. It is valid until the next one.</summary>
    protected readonly record struct Element(XmlReader Xml, string? Text)
    {
        public string Name => Xml.LocalName;

        public string? this[string attribute] => Xml.GetAttribute(attribute);
    }

    /// <summary>The file's text, as long as the parser goes on finding the ends of its tokens in it.</summary>
    private sealed class BoundedText(TextInput input) : ForwardStream
    {
        private bool _hasStarted;

        public long SinceToken { get; set; }

        public override int Read(Span<byte> buffer)
        {
            var bytes = input.PeekBytes(buffer.Length);
            input.Skip(bytes.Length, 0);

            // Blank lines before the declaration are common, though XML forbids them.
            if (!_hasStarted && bytes.ContainsAnyExcept(" \t\r\n"u8))
                bytes = bytes.TrimStart(" \t\r\n"u8);
            _hasStarted = true;
            bytes.CopyTo(buffer);
            SinceToken += bytes.Length;
            return SinceToken <= InputLimits.TokenBytes ? bytes.Length : throw InputLimits.LongToken(input.Name);
        }
    }
}
