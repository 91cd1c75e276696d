using System.Text;
using System.Text.Unicode;

namespace GraphBlasNet.IO;

/// <summary>Labels as the bytes that files hold.</summary>
internal static class LabelEncoding
{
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
