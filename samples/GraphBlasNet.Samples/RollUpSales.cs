namespace GraphBlasNet.Samples;

/// <summary>Sums takings up a tree of places, and counts orders by place and by kind of product at every level of both.</summary>
internal static class RollUpSales
{
    public static void Run()
    {
        var places = Hierarchy.FromLinks(
            [("Lyon", "France"), ("Paris", "France"), ("Porto", "Portugal"), ("France", "Europe"), ("Portugal", "Europe")]);
        var products = Hierarchy.FromLinks([("sencha", "tea"), ("assam", "tea"), ("teapot", "ware"), ("cup", "ware")]);
        (string Town, string[] Items, double Paid)[] sales =
        [
            ("Lyon", ["sencha", "assam"], 18),
            ("Paris", ["teapot", "sencha"], 52),
            ("Paris", ["cup"], 9),
            ("Porto", ["assam", "cup"], 16),
        ];

        var orders = new RecordSet("town", "items");
        foreach (var sale in sales)
            orders.Add([sale.Town], sale.Items);

        // An order with two kinds of tea counts once under "tea".
        var counts = orders.RollUp("town", places, "items", products);
        var takings = places.Totals(sales.Select(sale => (sale.Town, sale.Paid)));
        foreach (var place in places.ChildrenOf("Europe").Append("Europe"))
            Console.WriteLine(
                $"{place}: took {takings[place]}; orders with tea {counts[place, "tea"]}, with ware {counts[place, "ware"]}");
    }
}
