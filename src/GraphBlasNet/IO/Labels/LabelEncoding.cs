using System.Text;
using System.Text.Unicode;

namespace GraphBlasNet.IO;

/// <summary>Labels as the bytes that files hold.</summary>
internal static class LabelEncoding
{
    /// <summary>Refuses a label that no text form could give back.</summary>
    public static void RequireWritable(string label)
    {
        if (label.Length == 0 || label.Contains('\0', StringComparison.Ordinal))
            throw new ArgumentException(
                $"The label {Utf8Text.Quote(label)} is empty or holds a NUL, so only a .gbn file can keep it.");
        Encode(label, label.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') ? new byte[3 * label.Length] : null);
    }

    /// <summary>A label's length in UTF-8, which is written to the buffer if there is one.</summary>
    public static int Encode(string label, byte[]? buffer)
    {
        var length = Encoding.UTF8.GetByteCount(label);
        if (length > InputLimits.LabelBytes)
            throw new LimitExceededException(
                $"The label {Utf8Text.Quote(label)} is longer than the limit of {InputLimits.LabelBytes} bytes.");
        if (buffer is not null
            && Utf8.FromUtf16(label, buffer, out _, out _, replaceInvalidSequences: false) != System.Buffers.OperationStatus.Done)
            throw new ArgumentException($"The label {Utf8Text.Quote(label)} is not valid Unicode, so it cannot be saved.");
        return length;
    }
}
