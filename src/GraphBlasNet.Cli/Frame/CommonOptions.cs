using System.CommandLine.Help;

namespace GraphBlasNet.Cli;

/// <summary>The options of every command.</summary>
internal sealed class CommonOptions
{
    public Option<string?> Engine { get; } = new Option<string?>("--engine")
    {
        Description = "What computes. Also GRAPHBLASNET_ENGINE.",
    }
        .AcceptOnlyFromAmong("auto", "native", "managed");

    public Option<int?> Threads { get; } = new("--threads")
    {
        Description = "The threads of every engine (one for each processor).",
    };

    public Option<string?> Format { get; } = new Option<string?>("--format")
    {
        Description = "By default a table on a terminal, else tsv. The last three need -o.",
    }
        .AcceptOnlyFromAmong("tsv", "csv", "json", "table", "parquet", "arrow", "xlsx");

    public Option<string?> Separator { get; } = new("--separator")
    {
        Description = "Replaces the tab in tsv.",
        HelpName = "TEXT",
    };

    public Option<string?> Output { get; } =
        new("--output", "-o") { Description = "Write to a file, which appears whole or not at all.", HelpName = "FILE" };

    public Option<int?> Top { get; } = new("--top") { Description = "Only the first rows." };

    public Option<bool> Timings { get; } = new("--timings")
    {
        Description = "Print the seconds of each phase on standard error.",
    };

    public HelpOption Help { get; } = new("--help", "-h") { Description = "Show this text." };

    public Option[] All => [Engine, Threads, Format, Separator, Output, Top, Timings, Help];
}
