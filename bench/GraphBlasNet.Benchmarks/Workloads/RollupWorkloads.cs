using System.Text.Json;

namespace GraphBlasNet.Benchmarks;

/// <summary>Distinct records for each pair of nodes, on generated recipes: one cuisine each, and a list of ingredients.</summary>
internal abstract class Rollups(string name, int order) : Workload(name, order)
{
    protected static void Measure(Bench bench, int scale)
    {
        // The nodes on each level of two real hierarchies.
        var random = new Random(1);
        var cuisines = Tree("cuisine", [4, 11, 19], scale, random);
        var ingredients = Tree("ingredient", [45, 221, 260, 121, 28, 8, 1, 1], scale, random);
        var recipes = Recipes(39_774 * scale, cuisines, ingredients, random);
        var file = Folders.Input(
            $"recipes-{scale}.json", stream => JsonSerializer.Serialize(stream, new { cuisines, ingredients, recipes }));
        var title = $"Roll-up, {recipes.Length:N0} records, {cuisines.Count} by {ingredients.Count:N0} nodes";

        bench.Start(new($"{title}, from strings"));
        bench.Engines(() => Encode(recipes).RollUp("cuisine", Build(cuisines), "ingredients", Build(ingredients)), Summarize);
        bench.Python("Python loops", "business.py", "loops_rollup", file);
        bench.InProcess("C# loops", () => CountByLoops(recipes, cuisines, ingredients), counts =>
            Summarize(counts.Cast<long>().Where(count => count > 0)));

        var records = Encode(recipes);
        var first = Build(cuisines);
        var second = Build(ingredients);
        bench.Start(new($"{title}, already encoded"));
        bench.Engines(() => records.RollUp("cuisine", first, "ingredients", second), Summarize);
        bench.Python("SciPy", "business.py", "scipy_rollup", file);
    }

    /// <summary>Each node's parent. A few nodes of a level take most of the next.</summary>
    private static Dictionary<string, string?> Tree(string kind, int[] levels, int scale, Random random)
    {
        var parents = new Dictionary<string, string?>();
        var above = Array.Empty<string>();
        foreach (var width in levels)
        {
            var level = new string[width * scale];
            for (var i = 0; i < level.Length; i++)
            {
                level[i] = $"{kind[..random.Next(1, kind.Length + 1)]} {parents.Count}{new string('s', random.Next(8))}";
                parents[level[i]] = above.Length == 0 ? null : Skewed(above, random);
            }

            above = level;
        }

        return parents;
    }

    /// <summary>
    /// About 11 ingredients each, a fifth of them outside the hierarchy. Every value is a string of its own, as a parser leaves
    /// it.
    /// </summary>
    private static Recipe[] Recipes(
        int count, Dictionary<string, string?> cuisines, Dictionary<string, string?> ingredients, Random random)
    {
        string[] leaves = [.. cuisines.Keys.Except(cuisines.Values.OfType<string>())];
        string[] known = [.. ingredients.Keys.OrderBy(_ => random.Next())];
        string[] unknown = [.. Enumerable.Range(0, 6000).Select(number => $"rare spice {number}")];
        string Ingredient() => new(Skewed(random.Next(5) > 0 ? known : unknown, random).AsSpan());
        return [.. Enumerable.Range(0, count).Select(_ =>
            new Recipe(new(Skewed(leaves, random).AsSpan()),
                [.. Enumerable.Range(0, 1 + random.Next(11) + random.Next(11)).Select(_ => Ingredient())]))];
    }

    private static string Skewed(string[] choices, Random random) =>
        choices[(int)(choices.Length * Math.Pow(random.NextDouble(), 3))];

    private static Hierarchy Build(Dictionary<string, string?> parents) =>
        Hierarchy.FromLinks(parents.Select(link => (link.Key, link.Value)));

    private static RecordSet Encode(Recipe[] recipes)
    {
        var records = new RecordSet("cuisine", "ingredients");
        records.AddRange(recipes, recipe => [recipe.Cuisine], recipe => recipe.Ingredients);
        return records;
    }

    private static Answer Summarize(RollupTable table) => Summarize(table.Select(cell => cell.Count));

    private static Answer Summarize(IEnumerable<long> counts) =>
        new() { ["cells"] = counts.Count(), ["total"] = counts.Sum(), ["squares"] = counts.Sum(count => (double)count * count) };

    private static long[,] CountByLoops(
        Recipe[] recipes, Dictionary<string, string?> cuisines, Dictionary<string, string?> ingredients)
    {
        var aboveCuisine = Ancestors(cuisines);
        var aboveIngredient = Ancestors(ingredients);
        var counts = new long[cuisines.Count, ingredients.Count];
        var covered = new HashSet<int>();
        foreach (var recipe in recipes)
        {
            covered.Clear();
            foreach (var ingredient in recipe.Ingredients)
            {
                foreach (var node in aboveIngredient.GetValueOrDefault(ingredient, []))
                    covered.Add(node);
            }

            foreach (var cuisine in aboveCuisine[recipe.Cuisine])
            {
                foreach (var node in covered)
                    counts[cuisine, node]++;
            }
        }

        return counts;
    }

    private static Dictionary<string, int[]> Ancestors(Dictionary<string, string?> parents)
    {
        var ancestors = new Dictionary<string, int[]>();
        foreach (var (node, parent) in parents)
            ancestors[node] = [ancestors.Count, .. parent is null ? [] : ancestors[parent]];
        return ancestors;
    }

    private sealed record Recipe(string Cuisine, string[] Ingredients);
}

internal sealed class RollupWorkload() : Rollups("rollup", 81)
{
    public override void Run(Bench bench) => Measure(bench, 1);
}

internal sealed class LargeRollupWorkload() : Rollups("rollup-large", 82)
{
    public override void Run(Bench bench) => Measure(bench, 10);
}
