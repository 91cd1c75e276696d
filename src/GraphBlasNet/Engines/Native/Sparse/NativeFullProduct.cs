using System.Runtime.InteropServices;
using static GraphBlasNet.Bindings.GraphBlas;

namespace GraphBlasNet.Engines.Native;

/// <summary>
/// sums += input · A in GraphBLAS, on two full vectors whose memory is lent to it for each product and never copied.
/// </summary>
internal sealed unsafe class NativeFullProduct : IDisposable
{
    private readonly int _length;
    private readonly NativeHandle _inputVector;
    private readonly NativeHandle _sumVector;
    private void* _input;
    private void* _sums;

    public NativeFullProduct(int length)
    {
        _length = length;
        _inputVector = NativeHandle.NewVector<double>(length);
        _sumVector = NativeHandle.NewVector<double>(length);
        _input = Allocate();
        _sums = Allocate();
    }

    public Span<double> Input => new(_input, _length);

    public Span<double> Sums => new(_sums, _length);

    private ulong Bytes => (ulong)_length * sizeof(double);

    /// <summary>Pulls along the rows of A's transpose.</summary>
    public void Accumulate(NativeHandle transpose, Semiring<double> semiring)
    {
        Lend(_inputVector, ref _input);
        Lend(_sumVector, ref _sums);
        var output = new NativeOutput(_sumVector, Accumulate: NativeOperators.Find(Op<double>.Plus));
        NativeCalls.CountGraphBlas();
        output.Check(GrB_vxm(
            _sumVector, 0, output.Accumulate, NativeOperators.Find(semiring), _inputVector, transpose,
            output.Descriptor(transposeRight: true)));
        _input = TakeBack(_inputVector);
        _sums = TakeBack(_sumVector);
    }

    public void Dispose()
    {
        NativeMemory.Free(_input);
        NativeMemory.Free(_sums);
        _inputVector.Dispose();
        _sumVector.Dispose();
    }

    private static void* TakeBack(NativeHandle vector)
    {
        void* values;
        ulong bytes;
        GraphBlasStatus.Check(GxB_Vector_unpack_Full(vector, &values, &bytes, null, 0), vector);
        return values;
    }

    /// <summary>GraphBLAS sets the pointer to null, and frees the memory if the vector is disposed meanwhile.</summary>
    private void Lend(NativeHandle vector, ref void* values)
    {
        fixed (void** place = &values)
            GraphBlasStatus.Check(GxB_Vector_pack_Full(vector, place, Bytes, 0, 0), vector);
    }

    private void* Allocate()
    {
        var values = NativeMemory.Alloc((nuint)Bytes);
        Buffers.AskForHugePages(values, (long)Bytes);
        return values;
    }
}
