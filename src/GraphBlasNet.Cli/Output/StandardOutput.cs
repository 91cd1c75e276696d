using System.Runtime.InteropServices;

namespace GraphBlasNet.Cli;

/// <summary>Nobody reads the output any more, as after <c>| head</c>. That is no error.</summary>
internal sealed class OutputClosedException() : Exception("The output was closed.");

/// <summary>
/// Standard output. The console's own stream hides a closed pipe, which would leave a long job running for no one, and a
/// <see cref="FileStream"/> does not advance the position that it shares with the shell.
/// </summary>
internal sealed class StandardOutput : Stream
{
    private const int Descriptor = 1;
    private const int Interrupted = 4, BrokenPipe = 32;

    private StandardOutput()
    {
    }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static Stream Open() => new StandardOutput();

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    /// <summary>Writing nothing asks whether anyone still reads.</summary>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (buffer.IsEmpty && IsUnread())
            throw new OutputClosedException();
        while (!buffer.IsEmpty)
            buffer = buffer[(OperatingSystem.IsWindows() ? WriteOnWindows(buffer) : WriteOnUnix(buffer))..];
    }

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static bool IsUnread()
    {
        const short ErrorOrHangUp = 0x18;
        var request = new PollRequest(Descriptor, Wanted: 0, Happened: 0);
        return !OperatingSystem.IsWindows() && Poll(ref request, 1, milliseconds: 0) > 0
            && (request.Happened & ErrorOrHangUp) != 0;
    }

    private static int WriteOnUnix(ReadOnlySpan<byte> buffer)
    {
        var written = (int)WriteTo(Descriptor, in buffer[0], (nuint)buffer.Length);
        if (written >= 0)
            return written;
        var error = Marshal.GetLastPInvokeError();
        if (error == BrokenPipe)
            throw new OutputClosedException();
        if (error == WouldBlock)
            Thread.Sleep(1);
        else if (error != Interrupted)
            throw Refused(error, error);
        return 0;
    }

    private static int WriteOnWindows(ReadOnlySpan<byte> buffer)
    {
        const int OutputHandle = -11;
        const int PipeEnded = 109, PipeClosing = 232, PipeNotConnected = 233;
        if (WriteFile(GetStdHandle(OutputHandle), in buffer[0], buffer.Length, out var written, overlapped: 0) != 0)
            return written;
        var error = Marshal.GetLastPInvokeError();
        throw error is PipeEnded or PipeClosing or PipeNotConnected
            ? new OutputClosedException()
            : Refused(error, Marshal.GetHRForLastWin32Error());
    }

    private static IOException Refused(int error, int code) =>
        new($"Cannot write the output: {Marshal.GetPInvokeErrorMessage(error).TrimEnd('.')}.", code);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int kind);

    [DllImport("kernel32", SetLastError = true)]
    private static extern int WriteFile(nint file, in byte bytes, int count, out int written, nint overlapped);

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int milliseconds);

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint WriteTo(int descriptor, in byte bytes, nuint count);

    private readonly record struct PollRequest(int Descriptor, short Wanted, short Happened);
}
