namespace GraphBlasNet.Formats;

/// <summary>
/// Other libraries throw whatever they happen to at a damaged file. This turns all of it into the readers' own errors.
/// </summary>
internal static class Damage
{
    public static T Guard<T>(InputFile file, Packaged kind, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (IsForeign(failure))
        {
            throw Translate(failure, file, kind);
        }
    }

    /// <summary>The same for each step of a sequence.</summary>
    public static IEnumerable<T> Guard<T>(InputFile file, Packaged kind, IEnumerable<T> items)
    {
        using var next = items.GetEnumerator();
        while (Guard(file, kind, next.MoveNext))
            yield return next.Current;
    }

    public static bool IsForeign(Exception failure) =>
        failure is not (InputException or LimitExceededException or OperationCanceledException);

    public static Exception Translate(Exception failure, InputFile file, Packaged kind)
    {
        var cause = failure.GetBaseException();
        var name = kind == Packaged.Workbook ? "workbook" : $"{kind} data";
        return !IsForeign(cause) ? cause
            : cause is OutOfMemoryException ? InputLimits.Exceeded($"the {name} declares more than the memory holds", file.Name)
            : new InputException(
                $"the {name} is cut short, damaged or of a kind that is not read: {Utf8Text.Quote(cause.Message)}",
                file.Name);
    }
}

/// <summary>What another library unpacks, with its failures translated.</summary>
internal class GuardedStream(Stream unpacked, InputFile file, Packaged kind) : ForwardStream
{
    private bool _hasEnded;

    public sealed override int Read(Span<byte> buffer)
    {
        try
        {
            var count = _hasEnded ? 0 : unpacked.Read(buffer);
            if (!_hasEnded)
                Check(buffer[..count]);
            _hasEnded = count == 0;
            return count;
        }
        catch (Exception failure) when (Damage.IsForeign(failure))
        {
            throw Damage.Translate(failure, file, kind);
        }
    }

    /// <summary>Sees each piece that is read, and an empty one at the end.</summary>
    protected virtual void Check(ReadOnlySpan<byte> bytes)
    {
    }

    protected override void Dispose(bool disposing)
    {
        unpacked.Dispose();
        base.Dispose(disposing);
    }
}
