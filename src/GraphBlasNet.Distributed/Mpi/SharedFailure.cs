using System.Text;

namespace GraphBlasNet.Distributed;

/// <summary>Carries an exception from one rank to the others, keeping the kinds that callers tell apart.</summary>
internal static class SharedFailure
{
    private static readonly (Type Type, Func<string, Exception> Create)[] Kinds =
    [
        (typeof(InputException), message => new InputException(message)),
        (typeof(LimitExceededException), message => new LimitExceededException(message)),
        (typeof(OutOfMemoryException), message => new InsufficientMemoryException(message)),
        (typeof(EngineUnavailableException), message => new EngineUnavailableException(message)),
        (typeof(NoAnswerException), message => new NoAnswerException(message)),
        (typeof(OperationCanceledException), message => new OperationCanceledException(message)),
        (typeof(OverflowException), message => new OverflowException(message)),
        (typeof(ArgumentException), message => new ArgumentException(message)),
        (typeof(UnauthorizedAccessException), message => new UnauthorizedAccessException(message)),
        (typeof(IOException), message => new IOException(message)),
    ];

    public static byte[] Pack(Exception failure)
    {
        using var packed = new MemoryStream();
        using var writer = new BinaryWriter(packed, Encoding.UTF8);
        var input = failure as InputException;
        writer.Write(Array.FindIndex(Kinds, kind => kind.Type.IsInstanceOfType(failure)));
        writer.Write(input?.Cause ?? failure.Message);
        writer.Write(input?.FileName ?? "");
        writer.Write(input?.Line ?? 0);
        return packed.ToArray();
    }

    public static Exception Unpack(byte[] packed, int rank)
    {
        using var reader = new BinaryReader(new MemoryStream(packed), Encoding.UTF8);
        var kind = reader.ReadInt32();
        var message = reader.ReadString();
        var file = reader.ReadString();
        var line = reader.ReadInt64();
        return file.Length > 0 || line > 0 ? new InputException(message, file.Length > 0 ? file : null, line > 0 ? line : null)
            : kind >= 0 ? Kinds[kind].Create(message)
            : new InvalidOperationException($"Rank {rank} failed: {message}");
    }
}
