using System.Runtime.InteropServices;
using System.Text;
using GraphBlasNet.Tests.IO;
using static GraphBlasNet.Tests.IO.Files;

namespace GraphBlasNet.Tests.Formats;

public sealed class NumPyTests
{
    [Theory]
    [InlineData(GraphFormat.Npz)]
    [InlineData(GraphFormat.Npy)]
    public void Any_graph_reads_back(GraphFormat format) => DocumentChecks.AssertNumbersReadBack(format, 0);

    [Theory]
    [InlineData("<i2", "False", "2, 2", "0>1:2 1>0:3 1>1:4")]
    [InlineData("<i2", "True", "2, 2", "0>1:3 1>0:2 1>1:4")]
    [InlineData(">i2", "False", "2, 2", "0>1:512 1>0:768 1>1:1024")]
    [InlineData("|u1", "False", "4, 2", "0>0 2>0 3>0 4>0")]
    public void Order_byte_order_and_shape_are_honoured(string type, string isByColumns, string shape, string edges)
    {
        using var graph = Load(Npy(type, isByColumns, shape));
        Assert.Equal(edges, graph.Describe());
    }

    [Theory]
    [InlineData("|O", "2, 2", "objects")]
    [InlineData("<c8", "1, 1", "complex")]
    [InlineData("<i2", "2, 1, 2", "3 dimensions")]
    [InlineData("<f8", "30000, 30000", "cut short")]
    public void Other_arrays_are_refused(string type, string shape, string mention) =>
        AssertRefused(() => Load(Npy(type, "False", shape)), null, mention);

    [Fact]
    public void A_sparse_matrix_is_also_a_matrix_file()
    {
        using var graph = Load("0 1 2.5\n2 0 -1\n");
        using var matrix = MatrixFile.Load(new MemoryStream(Save(graph, GraphFormat.Npz))).ToDoubles();
        Assert.Equal([(0, 1, 2.5), (2, 0, -1)], matrix.ToArray());
    }

    private static byte[] Npy(string type, string isByColumns, string shape)
    {
        var header = Encoding.ASCII.GetBytes($"{{'descr': '{type}', 'fortran_order': {isByColumns}, 'shape': ({shape}), }}\n");
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. MemoryMarshal.AsBytes<short>([0, 2, 3, 4])];
    }
}
