namespace GraphBlasNet.IO;

/// <summary>Reads an ontology in OBO. A term is named by its id, and is under those that it <c>is_a</c>.</summary>
internal static class OboReader
{
    public static bool Recognizes(TextInput input)
    {
        var start = input.Peek().TrimStart(" \t\r\n"u8);
        return start.StartsWith("format-version:"u8)
            || (start.IndexOf("[Term]"u8) is >= 0 and var term && start[term..].IndexOf("id:"u8) is > 0 and < 12);
    }

    public static IEnumerable<(string, string?)> Read(TextInput input)
    {
        var hasOtherRelations = false;
        foreach (var (line, tags) in Terms(input).Where(term => !term.Tags.Contains(("is_obsolete", "true"))))
        {
            var id = tags.Find(tag => tag.Name == "id").Value ?? throw new InputException("a term has no id", input.Name, line);
            hasOtherRelations |= tags.Exists(tag => tag.Name == "relationship");
            yield return (id, null);
            foreach (var (_, parent) in tags.Where(tag => tag.Name == "is_a"))
                yield return (id, parent);
        }

        if (hasOtherRelations)
            input.Notes.Add($"only the is_a links of {input.Name} were read, and no other relationship, such as part_of");
    }

    /// <summary>Each tag with the first word of its value, which leaves out comments and qualifiers.</summary>
    private static IEnumerable<(long Line, List<(string Name, string Value)> Tags)> Terms(TextInput input)
    {
        (long, List<(string, string)> Tags)? term = null;
        while (input.ReadLine()?.Trim() is { } line)
        {
            if (line is ['[', .., ']'])
            {
                if (term is { } ended)
                    yield return ended;
                term = line == "[Term]" ? (input.Line, []) : null;
            }
            else if (line.Split(':', 2) is [var name and ("id" or "is_a" or "is_obsolete" or "relationship"), var rest])
            {
                var value = Opening.Words(rest.Split('!')[0]).FirstOrDefault() ?? throw input.Error($"the {name} is missing");
                term?.Tags.Add((name, value.Length <= InputLimits.LabelBytes ? value : throw InputLimits.LongLabel(input.Name)));
            }
        }

        if (term is { } last)
            yield return last;
    }
}
