using System.Globalization;
using System.Text;
using GraphBlasNet.IO;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class TextInputTests
{
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252);

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Every_encoding_gives_the_same_lines_from_a_file_a_pipe_or_gzip(string name, bool hasMark)
    {
        var encoding = name == "windows-1252" ? Western : Encoding.GetEncoding(name);
        var random = new Random(1);
        string[] words = ["x", "São", "€", encoding == Western ? "ÿ" : "😀語"];
        string[] lines =
            [new('a', 70_000),
                .. Enumerable.Range(0, 20_000).Select(_ => string.Concat(random.GetItems(words, random.Next(1, 6))))];
        var text = string.Concat(lines.Select(line => line + random.GetItems(["\n", "\r\n", "\r"], 1)[0]));
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
        foreach (var stream in (Stream[])[new MemoryStream(bytes), new Pipe(bytes, 997),
            new Pipe([.. Gzip(bytes[..1001]), .. Gzip(bytes[1001..])])])
        {
            using var input = TextInput.Open(stream, "t");
            Assert.True(lines.SequenceEqual(lines.Select(_ => input.ReadLine())));
            Assert.Null(input.ReadLine());
            Assert.Equal((lines.Length, encoding == Western ? 1 : 0), (input.Line, input.Notes.Count));
        }
    }

    [Fact]
    public void Another_code_page_can_be_named()
    {
        using var sandbox = new Sandbox()
            .With("g", CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes("Москва Тверь\n"));
        Assert.Equal(["Москва Тверь"], sandbox.Run("save g --as tsv --encoding cp1251").Lines);
    }

    [Fact]
    public void Mixed_or_broken_encodings_are_refused_at_their_line()
    {
        AssertRefused(() => Load([.. "é a\na b\n"u8, .. Western.GetBytes("é b\n")]), 3, "0xE9", "--encoding");
        AssertRefused(() => Load([.. Western.GetBytes("é b\n"), .. "é a\n"u8]), 2, "--encoding");
        AssertRefused(() => Load([0xFF, 0xFE, .. Encoding.Unicode.GetBytes("a b\nb c")[..^1]]), 2, "utf-16");
    }

    [Fact]
    public void Gzip_cut_short_anywhere_is_refused()
    {
        var packed = Gzip(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(0, 60).Select(i => $"{i} {i * i}\n"))));
        for (var length = 2; length < packed.Length; length++)
            AssertRefused(() => Load(packed[..length]), null, "gzip");
    }

    [Fact]
    public void Limits_stop_endless_input()
    {
        static string Refusal(Stream stream) => Assert.Throws<LimitExceededException>(() => Graph.Load(stream)).Message;
        Assert.Contains("line 2: the line is longer",
            Refusal(new Pipe("a b\n"u8.ToArray(), 1 << 20, [.. Enumerable.Repeat((byte)'x', 1 << 16)])),
            StringComparison.Ordinal);
        Assert.Contains(
            "label", Refusal(new MemoryStream(Encoding.ASCII.GetBytes($"a {new string('x', 70_000)}\n"))),
            StringComparison.Ordinal);
        AssertRefused(
            () => Graph.Load(new Pipe("a b\nc \"d\n"u8.ToArray(), 1 << 20, "e f\n"u8.ToArray())), 2, "not closed within");

        using var bomb = InputFile.Open(new Pipe([], 1 << 20, Gzip(new byte[1 << 22])), "bomb");
        Assert.Contains(
            "expands", Assert.Throws<LimitExceededException>(() => bomb.Bytes.CopyTo(Stream.Null)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_file_or_a_folder_is_named()
    {
        using var sandbox = new Sandbox();
        AssertRefused(() => Graph.Load(sandbox.PathOf("nowhere.txt")), null, "nowhere.txt", "no such file");
        AssertRefused(() => Graph.Load(sandbox.Folder), null, "folder");
    }

    [Fact]
    public void Numbers_round_as_the_runtime_does_and_print_back_equal() => Seeded.Check(EngineKind.Managed, 5000, random =>
    {
        var digits = string.Concat(random.GetItems<char>("0123456789", random.Next(1, 20)));
        var text = random.GetItems(["", "-"], 1)[0] + digits.Insert(random.Next(digits.Length + 1), ".")
            + (random.Next(4) == 0 ? $"e{random.Next(-280, 280)}" : "");
        var expected = double.Parse(text, CultureInfo.InvariantCulture);
        Assert.True(Numbers.TryParse(Encoding.ASCII.GetBytes(text.Replace('.', ',')), (byte)',', out var value));
        Assert.Equal(expected, value);
        var printed = new byte[Numbers.MostBytes];
        Assert.True(NumberStyle.Plain.TryParse(printed.AsSpan(0, Numbers.Format(value, printed)), out value));
        Assert.Equal(expected, value);
    });

    [Fact]
    public void The_culture_of_the_process_changes_nothing()
    {
        var before = CultureInfo.CurrentCulture;
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        odd.NumberFormat.NumberDecimalSeparator = ",";
        odd.NumberFormat.NumberGroupSeparator = ".";
        odd.NumberFormat.NegativeSign = "~";
        CultureInfo.CurrentCulture = odd;
        try
        {
            using var graph = Load("-1 2 -1.2345678901234567\n");
            Assert.Equal("-1\t2\t-1.2345678901234567\n", Encoding.UTF8.GetString(Save(graph, GraphFormat.Edges)));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
