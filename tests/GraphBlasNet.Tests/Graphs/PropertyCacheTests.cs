namespace GraphBlasNet.Tests;

public class PropertyCacheTests
{
    [Fact]
    public void Working_out_one_property_does_not_hold_up_another()
    {
        using var graph = Graph.FromEdges([("a", "b"), ("b", "c")]);
        var hops = graph.Cached("slow", _ =>
        {
            int? answer = null;
            var other = new Thread(() => answer = graph.HopsBetween("a", "c"));
            other.Start();
            Assert.True(other.Join(TimeSpan.FromMinutes(2)));
            return answer!.Value;
        });
        Assert.Equal(2, hops);
    }

    [Fact]
    public void A_property_is_worked_out_once_and_a_failure_is_not_kept()
    {
        using var cache = new PropertyCache();
        Assert.Throws<OperationCanceledException>(() =>
            cache.Get<int, int>("count", 0, _ => throw new OperationCanceledException()));
        var calls = 0;
        Parallel.For(0, 64, _ => Assert.Equal(1, cache.Get("count", 0, _ => Interlocked.Increment(ref calls))));
    }

    [Fact]
    public void Disposing_frees_the_values_and_refuses_new_ones()
    {
        var cache = new PropertyCache();
        var stream = cache.Get("stream", 0, _ => new MemoryStream());
        cache.Dispose();
        Assert.False(stream.CanRead);
        Assert.Throws<ObjectDisposedException>(() => cache.Get("other", 0, _ => 1));
    }
}
