namespace GraphBlasNet.Cli;

/// <summary>A command's name, and how to set it up.</summary>
internal sealed record CommandEntry(string Name, Func<GbnetCommand> Create);

/// <summary>Every command, in the order of the help. Each group lists its own, beside them.</summary>
internal static class CommandList
{
    public static CommandEntry[] All { get; } =
    [
        .. PathCommands.All,

        .. ClosureCommands.All,

        .. RankingCommands.All,

        .. BusinessCommands.All,

        .. StructureCommands.All,

        .. FlowCommands.All,

        .. ToolCommands.All,
    ];
}
