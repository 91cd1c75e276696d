using GraphBlasNet;
using GraphBlasNet.Service;

var builder = WebApplication.CreateSlimBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
var app = builder.Build();

await using var table = await EdgeTable.OpenAsync(
    app.Configuration.GetConnectionString("Edges"), app.Configuration["SqliteFile"] ?? "edges.db");
using var live = new LiveGraph(table, await table.LoadAsync());

// Each request takes the current version once, so its whole answer comes from that version.
app.MapGet("/path", (string from, string to, CancellationToken cancellation) =>
{
    var (version, graph) = live.Current;
    var route = graph.FindPath(from, to, new() { CancellationToken = cancellation })?.ToRoute();
    return new { version, route };
}).AddEndpointFilter(ReportFaults);

app.MapGet("/similar", (string node, CancellationToken cancellation, int count = 10) =>
{
    var (version, graph) = live.Current;
    var options = new SimilarityOptions { Count = count, Epsilon = 1e-6, CancellationToken = cancellation };
    var similar = graph.MostSimilar(node, SimilarityMeasure.PageRank, options);
    return new { version, nodes = similar.Select(pair => new { node = pair.Key, score = pair.Value }) };
}).AddEndpointFilter(ReportFaults);

app.MapPost("/changes", async (EdgeChange[] batch, CancellationToken cancellation) =>
    new { version = await live.ApplyAsync(batch, cancellation) }).AddEndpointFilter(ReportFaults);

await app.RunAsync();

static async ValueTask<object?> ReportFaults(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
{
    try
    {
        return await next(context);
    }
    catch (KeyNotFoundException missing)
    {
        return Results.Problem(missing.Message, statusCode: StatusCodes.Status404NotFound);
    }
    catch (ArgumentException refused)
    {
        return Results.Problem(refused.Message, statusCode: StatusCodes.Status400BadRequest);
    }
}
