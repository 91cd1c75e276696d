namespace GraphBlasNet.IO;

/// <summary>Text that is recognisably something else, and would be misread as an edge list.</summary>
internal static class ForeignText
{
    public static string? NameOf(Opening opening) =>
        NameOf(opening, Array.ConvertAll(opening.FirstWords(""), word => word.ToLowerInvariant()));

    private static string? NameOf(Opening opening, string[] firstWords) => firstWords switch
    {
        ["<!doctype" or "<html" or "<html>", ..] => "a web page",
        ["<?xml" or "<svg", ..] => "XML other than GraphML and GEXF",
        ["version", "https://git-lfs.github.com/spec/v1"] => "a Git LFS pointer in place of the file",
        ["leda.graph"] => "a LEDA graph",
        ["(tlp", ..] => "a Tulip graph",
        ["dl"] or ["dl" or "dl,", "n" or ['n', '=', ..] or ['n', 'r', '=', ..], ..] => "UCINET's DL",
        ["*node", "data"] => "NetDraw's VNA",
        ["@prefix" or "@base", ..] => "RDF in Turtle",
        [['<', .., '>'], ['<', .., '>'], _, .., "."] => "RDF in N-Triples",
        ["%yaml", ..] => "YAML",
        ["graph" or "flowchart", "td" or "lr" or "td;" or "lr;"] => "a Mermaid diagram",
        ["@startuml", ..] => "a PlantUML diagram",
        ["create", "table", _, ..] or ["insert", "into", _, _, ..] or ["pragma", "foreign_keys=off;"] => "SQL",
        ["format-version:", _] => "an OBO ontology (a hierarchy, and not a graph's file)",
        [var first, ..] when first.StartsWith("nodedef>", StringComparison.Ordinal) => "GUESS's GDF",
        [var first] when first.StartsWith(">>graph6", StringComparison.Ordinal)
            || first.StartsWith(">>sparse6", StringComparison.Ordinal) || opening.Extension is ".g6" or ".s6" => "graph6",
        ["[", ..] or [['[', '[' or '{' or '"', ..], ..] when JsonReader.IsJson(opening.Input) => "malformed JSON",
        _ when opening.Extension == ".tgf" => "the Trivial Graph Format",
        _ => null,
    };
}
