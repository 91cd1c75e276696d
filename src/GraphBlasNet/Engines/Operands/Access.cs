namespace GraphBlasNet.Algebra;

/// <summary>
/// The storage behind a vector or matrix. It counts who is using it, so that a race, a callback that writes to an
/// operand, or an early Dispose ends in an exception and never in freed memory.
/// </summary>
internal abstract class GuardedState
{
    private const int Writing = 1 << 29;
    private const int Disposed = 1 << 30;

    // The readers are counted in the low bits.
    private int _users;

    protected abstract string Kind { get; }

    public void Enter(bool write)
    {
        while (true)
        {
            var users = Volatile.Read(ref _users);
            if (users >= Writing || (write && users != 0))
                throw Refusal(users);
            if (Interlocked.CompareExchange(ref _users, users + (write ? Writing : 1), users) == users)
                return;
        }
    }

    public void Exit(bool write)
    {
        if (Interlocked.Add(ref _users, write ? -Writing : -1) == Disposed)
            Release();
    }

    public void Dispose()
    {
        if (Interlocked.Or(ref _users, Disposed) == 0)
            Release();
    }

    protected abstract void Release();

    private Exception Refusal(int users) => users >= Disposed
        ? new ObjectDisposedException(Kind, $"The {Kind} has been disposed.")
        : new InvalidOperationException($"A {Kind} cannot be changed while another operation uses it.");
}

/// <summary>Holds an operation's output and inputs, and so their native handles, until it is disposed.</summary>
internal readonly ref struct Access
{
    private readonly GuardedState? _written;
    private readonly GuardedState? _first;
    private readonly GuardedState? _second;
    private readonly GuardedState? _third;
    private readonly GuardedState? _fourth;

    public Access(
        GuardedState? written, GuardedState? first = null, GuardedState? second = null, GuardedState? third = null,
        GuardedState? fourth = null)
    {
        written?.Enter(write: true);
        _written = written;
        try
        {
            _first = Read(first);
            _second = Read(second);
            _third = Read(third);
            _fourth = Read(fourth);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        _fourth?.Exit(write: false);
        _third?.Exit(write: false);
        _second?.Exit(write: false);
        _first?.Exit(write: false);
        _written?.Exit(write: true);
    }

    private GuardedState? Read(GuardedState? input)
    {
        if (input is null || input == _written)
            return null;
        input.Enter(write: false);
        return input;
    }
}
