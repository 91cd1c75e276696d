using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.IO;

public sealed class EdgeListTests
{
    private const string Clean = "a>b:1.5 b>c:2";

    [Theory]
    [InlineData("a b 1.5\nb c 2")]
    [InlineData("a b 1.5\r\nb c 2\r\n")]
    [InlineData("a b 1.5\rb c 2\r")]
    [InlineData("a b 1.5\r\nb c 2\r\n\x1A")]
    [InlineData("# made today\n% by hand\n// really\n\n  a    b\t1.5  \n\nb c 2e0 # the last\n")]
    [InlineData("a\t\tb\t1.5\nb\tc\t\t2\n")]
    [InlineData("a|b|1.5\nb|c|+2\n")]
    [InlineData("a;b;1,5\nb;c;2\n")]
    [InlineData("a b 1,5\nb c 2,0\n")]
    [InlineData("a,b,\"1,5\"\nb,c,2\n")]
    [InlineData("a,b,1.5,\nb,c,2,\n")]
    [InlineData("\"a\", \"b\", \"1.5\"\n\"b\", \"c\", \"2\"\n")]
    [InlineData("a\u00A0,b,1.5\n\uFEFFb,c,2\n")]
    [InlineData("Source,Target,Weight\na,b,1.5\nb,c,2\n")]
    [InlineData("weight\tTO_ID\tfrom_id\n1.5\tb\ta\n2\tc\tb\n", "header")]
    [InlineData("sep=;\nsource;target;weight\na;b;1.5\nb;c;2\n", "decimal")]
    [InlineData("# source,target,weight\na,b,1.5\nb,c,2\n")]
    [InlineData("a -> b 1.5\nb->c: 2\n")]
    [InlineData("a → b 1,5\nb → c 2\n")]
    [InlineData("a b {'weight': 1.5}\nb c {'weight': np.float64(2.0)}\n")]
    [InlineData("% asym positive\n% 2 3 3\na b 1.5\nb c 2\n")]
    public void Ordinary_files_read_like_the_clean_one(string text, string allowedNote = null)
    {
        using var graph = Load(text);
        Assert.Equal(Clean, graph.Describe());
        Assert.All(graph.Notes, note => Assert.Contains(allowedNote ?? "no note", note, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Roads,,\n,,\nfrom,to,distance (km)\na,b,1.5\n,,\nb,c,2\n", Clean, "title")]
    [InlineData("Road network export\nfrom to cost\na b 1.5\nb c 2\n", Clean, "title")]
    [InlineData("von;nach;Gewicht\na;b;1,5\nb;c;2\n", Clean, "header")]
    [InlineData("payer,payee,eur\na,b,1.5\nb,c,2\n", Clean, "'eur' was read as the weight")]
    [InlineData("Id,Type,Weight,Target,Source\n0,Directed,1.5,b,a\n1,Directed,2,c,b\n", Clean, "'Id' was ignored")]
    [InlineData(",source,target,weight\n0,a,b,1.5\n1,b,c,2\n", Clean, "column 1 was ignored")]
    [InlineData(",0,1,2\n0,a,b,1.5\n1,b,c,2\n", Clean, "header")]
    [InlineData("\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 1.5\n\"2\" \"b\" \"c\" 2\n", Clean, "column 1 was ignored")]
    [InlineData("a b 1.5 1696118400\nb c 2 1696204800\n", Clean, "column 4 was ignored")]
    [InlineData("a b {'colour': 'x, \\'weight\\': 9', 'weight': 1.5}\nb c {'weight': 2, 'at': (1, 2)}\n", Clean, "attributes")]
    [InlineData("source,target,weight\na,b,1.5\nsource,target,weight\nb,c,2\n", Clean, "comes again")]
    [InlineData("source,target\na,b\nsource,target\nb,c\n", "a>b b>c", "comes again")]
    [InlineData("citing,cited\n1,2\n2,10\n", "1>2 2>10", "header")]
    [InlineData("who,whom\na,b\nb,c\nc,a\n", "a>b b>c c>a who>whom", "--header")]
    [InlineData("a b\nb c 2\n", "a>b:1 b>c:2", "1 of the 2 edges")]
    [InlineData("3 2\n1 2\n2 3\n", "1>2 2>3 3>2", "numbers of nodes and edges")]
    [InlineData("#tag b\nb c\n", "b>c", "skipped as comments")]
    [InlineData("1 2 1696118400\n", "1>2:1696118400", "looks like a time")]
    [InlineData("a b 9007199254740993\n", "a>b:9007199254740992", "rounded")]
    [InlineData("0,1,0\n0,0,1\n0,0,0\n", "0>0:1 0>1:0", "--input dense")]
    [InlineData("% sym unweighted\n1 2\n", "1>2 2>1", "undirected")]
    [InlineData("% bip unweighted\n1 1\n", "1>1", "two kinds")]
    [InlineData("# Undirected graph: x.txt\n# FromNodeId\tToNodeId\n1\t2\n", "1>2", "--undirected")]
    [InlineData("Source,Target,Type\na,b,Undirected\n", "a>b b>a", "undirected")]
    [InlineData("1 -- 2\n", "1>2 2>1", "undirected")]
    [InlineData("a: b, c\nb: c\nd:\n", "a>b a>c b>c", "neighbours")]
    [InlineData("source,target\n'=1+1,'tis\n", "=1+1>'tis", "apostrophe")]
    [InlineData("a;b;1,500\nb;c;2,5\n", "a>b:1.5 b>c:2.5", "'1,500' was read as 1.500")]
    [InlineData("a;b;1,500\nb;c;2.5\n", "a>b:1500 b>c:2.5", "'1,500' was read as 1500")]
    [InlineData("a;b;1.500\nb;c;2,5\n", "a>b:1500 b>c:2.5", "'1.500' was read as 1500")]
    [InlineData("a;b;1.500\nb;c;2\n", "a>b:1.5 b>c:2", "--decimal")]
    public void What_is_guessed_or_ignored_is_noted(string text, string edges, string note)
    {
        using var graph = Load(text);
        Assert.Equal(edges, graph.Describe());
        Assert.Contains(graph.Notes, found => found.Contains(note, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("C# F#\nF# #x\n007 7\n", "007>7 C#>F# F#>#x")]
    [InlineData("New York\tSan José, CA\nRio\tNew York\n", "New York>San José, CA Rio>New York")]
    [InlineData("\"Room 1\" -> \"Room 2\" 5\n", "Room 1>Room 2:5")]
    [InlineData("New York -> Los Angeles\n", "New York>Los Angeles")]
    [InlineData("\"say \"\"hi\"\"\",\"two\nlines\"\n\"Big\" Apple,\" \"\n", "\"Big\" Apple>  say \"hi\">two\nlines")]
    [InlineData("start end\nstart mid\nmid end\n", "mid>end start>end start>mid")]
    [InlineData("source sink 5\n", "source>sink:5")]
    [InlineData("a b {}\n", "a>b")]
    [InlineData("10 9\n-3 9000000000000\n", "-3>9000000000000 10>9")]
    [InlineData("99999999999999999999 2\n10 2\n", "10>2 99999999999999999999>2")]
    [InlineData("a;b;1.234,5\nb;c;1 000\n", "a>b:1234.5 b>c:1000")]
    [InlineData("Source,Target,Type\na,b,Undirected\nb,c,Directed\n", "a>b b>a b>c")]
    [InlineData("# nothing yet\n", "")]
    [InlineData("source,target\n", "")]
    public void Labels_and_numbers_are_taken_as_written(string text, string edges)
    {
        using var graph = Load(text);
        Assert.Equal(edges, graph.Describe());
    }

    [Theory]
    [InlineData("a b 1\nb c 2\nc d 1..5\n", 3, "'1..5'")]
    [InlineData("a b NaN\nb c 1\n", 1, "'NaN'")]
    [InlineData("1 2 1\r\n\r\n2 3 inf\r\n", 3, "not finite")]
    [InlineData("1 2 1e999\n", 1, "range")]
    [InlineData("1 2 1e-999\n", 1, "range")]
    [InlineData("a b\rb c\rc\r", 3, "target is missing")]
    [InlineData("a,b\nc d,e f\ng h\n", 3, "commas")]
    [InlineData("a;b;1,500\nb;c;2\n", 1, "--decimal")]
    [InlineData("a;b;2,5\nb;c;2.5\n", 2, "'2,5'")]
    [InlineData("source,target,weight\na,b,2\nb,c,1,500\n", 3, "4 fields")]
    [InlineData("a,b,1,5\nb,c,2\n", 2, "3 fields")]
    [InlineData("New York Boston\n", 1, "'Boston'")]
    [InlineData("1 2\n2 3 4 5\n", 2, "--input adjacency")]
    [InlineData("a,\"x\ny\"\nb,\"c\nd,e\n", 3, "not closed")]
    [InlineData("when,payer,payee,amount\n2024-01-05,a,b,1.5\n", 1, "--columns")]
    [InlineData("target,weight\na,1\n", 1, "both ends")]
    [InlineData("1 <- 2\n", 1, "'<-'")]
    [InlineData("Room 1 -> Room 2\n", 1, "quotes")]
    [InlineData("a -> b -> c\n", 1, "arrow")]
    [InlineData("a b\nc \0\n", 2, "NUL")]
    public void A_bad_row_is_refused_with_its_line_and_cause(string text, int line, string mention) =>
        AssertRefused(() => Load(text), line, mention);

    [Theory]
    [InlineData("<?xml version=\"1.0\"?>\n<svg>", "XML")]
    [InlineData("<!DOCTYPE html>\n<html>", "web page")]
    [InlineData("{\"nodes\": [1, 2]}", "JSON")]
    [InlineData("DL n=4\ndata:\n", "UCINET")]
    [InlineData("LEDA.GRAPH\nstring\n", "LEDA")]
    [InlineData("nodedef>name VARCHAR\n", "GDF")]
    [InlineData("SQLite format 3\0 rest", "SQLite")]
    [InlineData("%PDF-1.7\n", "PDF")]
    [InlineData("PK\x03\x04 rest", "Zip")]
    public void Other_formats_are_refused_by_name(string text, string name) => AssertRefused(() => Load(text), null, name);

    [Theory]
    [InlineData("when,payer,payee,amount\n2024-01-05,a,b,1.5\n", "--columns payer,PAYEE,amount", "a b 1.5")]
    [InlineData("x a b 7\n", "--columns 3,2", "b a")]
    [InlineData("a b\nc d\n", "--header", "c d")]
    [InlineData("from to\n", "--no-header", "from to")]
    [InlineData("a,x:b\n", "--delimiter :", "a,x b")]
    [InlineData("a;b;1,500\n", "--decimal point", "a b 1500")]
    [InlineData("a;b;1,500\n", "--decimal comma", "a b 1.5")]
    [InlineData("a b friend\n", "--unweighted", "a b")]
    [InlineData("a b\na b\n", "--duplicates sum", "a b 2")]
    [InlineData("1 2 3\n", "--input adjacency", "1 2|1 3")]
    [InlineData("0 2\n0 0\n", "--input dense", "0 1 2")]
    public void Options_settle_what_is_in_doubt(string text, string options, string edges)
    {
        using var sandbox = new Sandbox();
        Assert.Equal(
            edges.Split('|'), sandbox.Run($"save - --as tsv {options}", text).Lines.Where(line => line != "source target"));
    }

    [Theory]
    [InlineData("--columns a,zebra", "zebra")]
    [InlineData("--columns 1,9", "no column 9")]
    [InlineData("--columns 1", "--columns")]
    [InlineData("--header --no-header", "contradict")]
    [InlineData("--encoding klingon", "klingon")]
    [InlineData("--input gbn", "not a graph saved")]
    [InlineData("--input mtx", "MatrixMarket")]
    [InlineData("--no-header --duplicates error", "a -> b")]
    public void Wrong_options_exit_2(string options, string mention)
    {
        using var sandbox = new Sandbox();
        sandbox.Run($"info - {options}", "a,b\na,b\n").AssertFails(2, mention);
    }

    [Fact]
    public void A_number_past_the_first_rows_is_not_guessed()
    {
        var start = string.Concat(Enumerable.Repeat("1;2;3\n", 50_000));
        AssertRefused(() => Load(start + "1;2;1,500\n"), 50_001, "ambiguous");
        AssertRefused(() => Load("1;2;2,5\n" + start + "1;2;1.500\n"), 50_002, "ambiguous");
    }

    [Fact]
    public void Node_and_pair_lists_read_with_their_headers()
    {
        using var sandbox = new Sandbox().With("plain", "Zürich, CH\r\n\r\n# none\r\n\"#1\"\r\nNew York\r\n")
            .With("table", "Label,Id\nx,7\n")
            .With("pairs", "to,from\nb,a\n\"c,d\",a\n").With("g", "a b\n");
        Assert.Equal(["Zürich, CH", "#1", "New York"], NodeList.Load(sandbox.PathOf("plain")));
        Assert.Equal(["7"], NodeList.Load(sandbox.PathOf("table")));
        Assert.Equal([("a", "b"), ("a", "c,d")], NodePairList.Load(sandbox.PathOf("pairs")));
        Assert.Equal([("a b", "c")], NodePairList.Load(new MemoryStream("a b\tc\ttrue\n"u8.ToArray())));
        Assert.Contains("nodes 5", sandbox.Run("info g --nodes plain").Lines);
        AssertRefused(() => NodePairList.Load(new MemoryStream("a b\nc\n"u8.ToArray())), 2, "missing");
    }
}
