namespace GraphBlasNet.Cli;

/// <summary>
/// Completion by the Tab key. A shell's script asks <c>gbnet --complete WORD...</c>, and offers files if that prints nothing.
/// </summary>
internal static class Completion
{
    private const string Bash = """
        _gbnet() { local IFS=$'\n'; COMPREPLY=($("${COMP_WORDS[0]}" --complete "${COMP_WORDS[@]:1:COMP_CWORD}")); }
        complete -o default -F _gbnet gbnet

        """;

    private const string Zsh = """
        _gbnet() {
            local offered=(${(f)"$($words[1] --complete "${(@)words[2,CURRENT]}")"})
            if (( $#offered )); then compadd -a offered; else _files; fi
        }
        compdef _gbnet gbnet

        """;

    private const string Fish = """
        function _gbnet
            set -l words (commandline -opc)
            set -l begun (commandline -ct)
            $words[1] --complete $words[2..] "$begun" | string match -e ''; or __fish_complete_path "$begun"
        end
        complete -c gbnet -f -a '(_gbnet)'

        """;

    public static string Script(string shell) => shell switch
    {
        "bash" => Bash,
        "zsh" => Zsh,
        "fish" => Fish,
        _ => throw new ArgumentException($"--completion takes bash, zsh or fish, not '{shell}'."),
    };

    /// <summary>What the last word, which may be empty, could become.</summary>
    public static IEnumerable<string> Candidates(string[] words)
    {
        var begun = words.LastOrDefault() ?? "";
        return Possible(words).Where(word => word.StartsWith(begun, StringComparison.Ordinal));
    }

    private static IEnumerable<string> Possible(string[] words)
    {
        if (words is [] or [_] or ["help", _])
            return CommandList.All.Select(entry => entry.Name);
        if (Array.Find(CommandList.All, entry => entry.Name == words[0])?.Create() is not { } command)
            return [];
        var options = command.Options.Where(option => !option.Hidden);
        if (words[^1].StartsWith('-'))
            return options.Select(option => option.Name);
        return options.Where(option => option.Name == words[^2]).SelectMany(Help.Choices);
    }
}
