using GraphBlasNet.Samples;

var samples = new Dictionary<string, Action>
{
    ["rank-pages"] = RankPages.Run,
    ["order-build"] = OrderBuild.Run,
    ["convert-currencies"] = ConvertCurrencies.Run,
    ["roll-up-sales"] = RollUpSales.Run,
    ["own-semiring"] = OwnSemiring.Run,
    ["search-parents"] = SearchParents.Run,
    ["fast-components"] = FastComponents.Run,
    ["independent-set"] = IndependentSet.Run,
    ["textbook-pagerank"] = TextbookPageRank.Run,
};

if (args is not [var name] || !samples.TryGetValue(name, out var run))
{
    Console.Error.WriteLine($"Name a sample: {string.Join(", ", samples.Keys)}");
    return 2;
}

run();
return 0;
