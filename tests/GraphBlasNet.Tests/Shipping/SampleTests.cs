namespace GraphBlasNet.Tests;

public sealed class SampleTests
{
    [Theory]
    [BothEngines("rank-pages", "No link leads to: newsletter, spring-sale")]
    [BothEngines("order-build", "Stage 2: client, server",
        "If core needed client, these would wait for each other: client, core, network")]
    [BothEngines("convert-currencies", "20 GBP = 4500 JPY, by way of:", "At 1.53 USD to the pound, a round trip gains 2 %")]
    [BothEngines(
        "roll-up-sales", "France: took 79; orders with tea 2, with ware 2", "Europe: took 95; orders with tea 3, with ware 3")]
    [BothEngines("own-semiring", "old town: Bicycle, Van", "harbour: Van, Lorry")]
    public void A_sample_prints_its_answer(EngineKind engine, string name, params string[] expected)
    {
        var outcome = ChildProcess.Run(AppContext.BaseDirectory, ["dotnet", "GraphBlasNet.Samples.dll", name],
            ("GRAPHBLASNET_ENGINE", engine.ToString()));
        Assert.Empty(expected.Except(outcome.Lines));
    }
}
