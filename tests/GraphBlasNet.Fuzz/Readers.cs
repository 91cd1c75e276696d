using System.Text;

namespace GraphBlasNet.Fuzzing;

/// <summary>
/// Every reader as one target, for the fuzzer and for the seeded test. An input's first byte chooses the reader, and the rest is
/// the file. Any exception that escapes is a bug.
/// </summary>
internal static class Readers
{
    private static readonly Hierarchy Places = Hierarchy.FromLinks([("1", "3"), ("2", "3")]);

    private static readonly (Action<Stream> Read, string[] Samples)[] All =
    [
        (file => ReadGraph(file, "g"),
        [
            "from,to,fare\n1.0,2e0,$5\n2,3,10%\n3,1,1/3\n", "(0, 0) (0, 1) {'weight': 2}\n", ",a,b\nb,0.5,\na,1,NA\n",
            "\"a\" \"b\"\n\"a\" 1 0\n\"b\" 0 1\n", "0,1\n0.5,0.5\n1,0\n", "a,0.5,0.5\nb,1,0\n",
            " from | to \n------+---\n a    | b\n(1 row)\n", "from to\n---- ---\na    b\n",
            "| from | to |\n|--|--|\n| a\\| | b |\n",
            "<graphml><key id='d' for='edge' attr.name='weight'><default>2</default></key><graph edgedefault='directed'>"
                + "<node id='n0'><data key='name'>x</data></node><edge source='n0' target='b'><data key='d'>1</data></edge>"
                + "</graph></graphml>",
            "<gexf><graph><attributes class='edge'><attribute id='0' title='w'/></attributes><node id='0' label='a'/>"
                + "<edge source='0' target='1' weight='2'><attvalue for='0' value='4'/></edge></graph></gexf>",
            "graph [ directed 1 node [ id 1 label \"&#197;\" g [ x 1 ] ] edge [ source 1 target 1 value 3 ] ]",
            "digraph g { /* c */ edge [weight=2] a:p -> { b \"c\" + \"\\n\" } [label=<x>]; n1 [label=z] // d\n}",
            "*Vertices 3 1\n1 \"a&#34;\" 0.1\n*Arcs\n1 2 2.5\n*Edgeslist\n2 3 1\n*Matrix\n0 1\n",
            "{\"directed\": true, \"nodes\": [{\"id\": [0, 1]}, {\"name\": \"x\"}, 3], \"links\": [{\"source\": 1, "
            + "\"target\": 0, "
                + "\"data\": {\"w\": 2}}, [1, 2, 3]]}",
            "[{\"from\": 1, \"to\": 2, \"x\": [1], \"y\": {\"to\": 3}}]", "[1, 2]\n[2, 3]\n",
            "c x\np sp 3 2\na 1 2 5\na 2 1 7\n", "4 4\n2 3\n1 3\n1 2 4\n3\n", "# a\nb 2\n# b\nc\n", "a pp b c\nd\n",
            "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n1 1 4\n2 1 -2e3\n",
        ]),
        (file => ReadGraph(file, "g.graph"), ["3 1 011 2\n7 7 3 5\n1 1\n8 8 1 5\n"]),
        (file => MatrixFile.Load(file).ToDoubles().Dispose(), [",a,b\nb,1,2\na,3,4\n", "[[1, 2], [3, 4]]"]),
        (file => Hierarchy.Load(file),
        [
            "employee_id,name,manager_id\n1,a,NA\n2,b,1.0\n3,c,3\n", "a\na > b\n1 - c > b\n", "a\n  x\nb\n  x\n",
            "format-version: 1.2\n[Term]\nid: X:1\nis_a: X:2 ! x\n", "[{\"id\": 1, \"parent\": 2}]", "{\"a\": [\"b\", null]}",
        ]),
        (file => Places.LoadTotals(file), ["node,amount\n1.0,$5\n2,($2.50)\n"]),
        (file => new RecordSet("at").Append(file), ["at,x\n\"['1', '2']\",y\n", "{\"at\": [1, \"2\"]}\n"]),
        (file =>
            UnitConverter.Load(file), ["km = 1000 * m\n", "Date,USD,JPY\n2026-05-01,1,N/A\n04 May 2026,2,100\n", "a,b,1/3\n"]),
        (file => NodePairList.Load(file), ["from to\na b\n"]),
    ];

    /// <summary>Sound inputs to start from.</summary>
    public static IEnumerable<byte[]> Seeds()
    {
        foreach (var (reader, (_, samples)) in All.Index())
        {
            foreach (var sample in samples)
                yield return [(byte)reader, .. Encoding.UTF8.GetBytes(sample)];
        }

        using var graph = Graph.FromEdges([("a", "b", 1.5), ("b", "c", 2)]);
        foreach (var format in (GraphFormat[])[GraphFormat.Npy, GraphFormat.Npz, GraphFormat.Parquet, GraphFormat.Binary])
        {
            using var file = new MemoryStream();
            graph.Save(file, new() { Format = format });
            yield return [0, .. file.ToArray()];
        }
    }

    /// <summary>Returns false if the input was refused, as it should be, with a clean error.</summary>
    public static bool Read(byte[] input)
    {
        if (input.Length == 0)
            return false;
        try
        {
            All[input[0] % All.Length].Read(new MemoryStream(input[1..]));
            return true;
        }
        catch (Exception failure) when (failure is InputException or LimitExceededException or OverflowException)
        {
            return false;
        }
    }

    /// <summary>A graph that is read must be one that can be saved and read back.</summary>
    private static void ReadGraph(Stream file, string name)
    {
        using var graph = Graph.Load(file, name: name);
        using var saved = new MemoryStream();
        graph.Save(saved);
        saved.Position = 0;
        try
        {
            Graph.Load(saved).Dispose();
        }
        catch (InputException failure)
        {
            throw new InvalidOperationException("The graph that was read is not sound.", failure);
        }
    }
}
