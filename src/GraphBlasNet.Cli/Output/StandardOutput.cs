using System.Runtime.InteropServices;

namespace GraphBlasNet.Cli;

/// <summary>Nobody reads the output any more, as after <c>| head</c>. That is no error.</summary>
internal sealed class OutputClosedException() : Exception("The output was closed.");

/// <summary>
/// Standard output on Unix. The console's own stream hides a closed pipe, which would leave a long job running for no one, and a
/// <see cref="FileStream"/> does not advance the position that it shares with the shell.
/// </summary>
internal sealed class StandardOutput : Stream
{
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

    public static Stream Open() => OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : new StandardOutput();

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            var written = (int)WriteTo(descriptor: 1, in buffer[0], (nuint)buffer.Length);
            if (written >= 0)
            {
                buffer = buffer[written..];
                continue;
            }

            var error = Marshal.GetLastPInvokeError();
            if (error == BrokenPipe)
                throw new OutputClosedException();
            if (error == WouldBlock)
                Thread.Sleep(1);
            else if (error != Interrupted)
                throw new IOException($"Cannot write the output: {Marshal.GetPInvokeErrorMessage(error)}.", error);
        }
    }

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint WriteTo(int descriptor, in byte bytes, nuint count);
}
