using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace GraphBlasNet.Runtime;

/// <summary>Work that comes in independent parts.</summary>
internal interface IJob
{
    void Run(int part);
}

/// <summary>
/// Threads that stay awake between the short steps of an iteration, where the thread pool would spend longer waking
/// than working. A job that finds them busy, as a nested one does, runs on its caller's thread, so no part may wait for another.
/// </summary>
internal static unsafe class Workers
{
    public const int MostThreads = 1024;

    private const int Open = 1 << 30;
    private const long SmallestPart = 1 << 15;
    private static readonly long SpinTicks = Stopwatch.Frequency / 1_000;
    private static readonly SemaphoreSlim Wake = new(0);

    private static int _busy;
    private static int _started;
    private static int _sleeping;
    private static int _generation;

    // The Open flag, and in the low bits the helpers that have joined the job.
    private static int _members;
    private static int _seats;
    private static int _nextPart;
    private static int _partCount;
    private static void* _job;
    private static delegate*<void*, int, void> _run;
    private static ExecutionContext? _context;
    private static ExceptionDispatchInfo? _failure;

    /// <summary>The threads that every engine uses, in the whole process.</summary>
    public static int Count { get; set; } = Math.Min(Environment.ProcessorCount, MostThreads);

    /// <summary>How many parts suit this many simple steps: one if threads would not pay, else enough to balance them.</summary>
    public static int PartsFor(long work, int perThread = 8) =>
        Count == 1 ? 1 : (int)Math.Clamp(work / SmallestPart, 1, Count * perThread);

    /// <summary>A part's share of the numbers below <paramref name="length"/>.</summary>
    public static (int Start, int End) Share(int length, int part, int parts) =>
        ((int)((long)length * part / parts), (int)((long)length * (part + 1) / parts));

    public static void For(int parts, Action<int> body)
    {
        var job = new DelegateJob(body);
        For(parts, ref job);
    }

    /// <summary>Runs every part and rethrows the first failure. The job must be a local variable; nothing is allocated.</summary>
    public static void For<TJob>(int parts, ref TJob job)
        where TJob : struct, IJob, allows ref struct
    {
        var helpers = Math.Min(parts, Count) - 1;
        if (helpers > 0 && Interlocked.Exchange(ref _busy, 1) == 0)
        {
            Dispatch(parts, helpers, Unsafe.AsPointer(ref job), &RunPart<TJob>);
            return;
        }

        for (var part = 0; part < parts; part++)
            job.Run(part);
    }

    private static void RunPart<TJob>(void* job, int part)
        where TJob : struct, IJob, allows ref struct => Unsafe.AsRef<TJob>(job).Run(part);

    private static void Dispatch(int parts, int helpers, void* job, delegate*<void*, int, void> run)
    {
        ExceptionDispatchInfo? failure;
        try
        {
            for (; _started < helpers; _started++)
                new Thread(Serve) { IsBackground = true, Name = "GraphBlasNet worker" }.UnsafeStart();
            _job = job;
            _run = run;
            _nextPart = 0;
            _partCount = parts;
            _seats = helpers;
            _context = ExecutionContext.Capture();
            Interlocked.Or(ref _members, Open);
            Interlocked.Increment(ref _generation);
            if (Volatile.Read(ref _sleeping) > 0 && Interlocked.Exchange(ref _sleeping, 0) is var sleepers and > 0)
                Wake.Release(sleepers);
            TakeParts();

            // Only helpers that joined are waited for, so a busy machine costs no more than one thread would.
            Interlocked.And(ref _members, ~Open);
            for (var spinner = default(SpinWait); Volatile.Read(ref _members) != 0;)
                spinner.SpinOnce(sleep1Threshold: 2_000);
        }
        finally
        {
            failure = _failure;
            _failure = null;
            _context = null;
            Volatile.Write(ref _busy, 0);
        }

        failure?.Throw();
    }

    private static void TakeParts()
    {
        try
        {
            while (_failure is null && Interlocked.Increment(ref _nextPart) - 1 is var part && part < _partCount)
                _run(_job, part);
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(exception), null);
        }
    }

    private static void Serve()
    {
        var idle = ExecutionContext.Capture()!;
        for (var seen = 0; ; AwaitJob(seen))
        {
            seen = Volatile.Read(ref _generation);
            if (!TryJoin())
                continue;
            ExecutionContext.Restore(_context ?? idle);
            TakeParts();
            ExecutionContext.Restore(idle);
            Interlocked.Decrement(ref _members);
        }
    }

    private static bool TryJoin()
    {
        while (Volatile.Read(ref _members) is var members && members >= Open && members - Open < _seats)
        {
            if (Interlocked.CompareExchange(ref _members, members + 1, members) == members)
                return true;
        }

        return false;
    }

    private static void AwaitJob(int seen)
    {
        // A woken thread often lands on its waker's core, where waiting without yielding would hold up the very job it waits for.
        for (var until = Stopwatch.GetTimestamp() + SpinTicks; Stopwatch.GetTimestamp() < until; Thread.Yield())
        {
            if (Volatile.Read(ref _generation) != seen)
                return;
        }

        // If a job arrives just now, the count stays one too high, and costs one needless waking.
        Interlocked.Increment(ref _sleeping);
        if (Volatile.Read(ref _generation) == seen)
            Wake.Wait();
    }

    private readonly struct DelegateJob(Action<int> body) : IJob
    {
        public void Run(int part) => body(part);
    }
}
