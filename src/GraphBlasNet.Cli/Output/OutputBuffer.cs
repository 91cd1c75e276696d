using System.Text;

namespace GraphBlasNet.Cli;

/// <summary>Gathers UTF-8 for a stream. It grows to hold any row, so that only whole rows are passed on.</summary>
internal sealed class OutputBuffer(Stream output, CancellationToken cancellation)
{
    private const int Batch = 1 << 16;

    private byte[] _bytes = new byte[2 * Batch];
    private int _length;

    /// <summary>Whether to drop the rows quietly once nobody reads them, because the job has something else to finish.</summary>
    public bool OutlivesReader { get; init; }

    public void Append(byte value)
    {
        Reserve(1);
        _bytes[_length++] = value;
    }

    public void Append(ReadOnlySpan<byte> text)
    {
        Reserve(text.Length);
        text.CopyTo(_bytes.AsSpan(_length));
        _length += text.Length;
    }

    public void Append(ReadOnlySpan<char> text)
    {
        Reserve(Encoding.UTF8.GetMaxByteCount(text.Length));
        _length += Encoding.UTF8.GetBytes(text, _bytes.AsSpan(_length));
    }

    public void EndRow()
    {
        if (_length >= Batch)
            Flush();
    }

    public void Flush()
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            output.Write(_bytes.AsSpan(0, _length));
        }
        catch (OutputClosedException) when (OutlivesReader)
        {
        }

        _length = 0;
    }

    private void Reserve(int count)
    {
        if (count > _bytes.Length - _length)
            Array.Resize(ref _bytes, 2 * (_length + count));
    }
}
