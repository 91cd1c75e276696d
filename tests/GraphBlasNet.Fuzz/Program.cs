using GraphBlasNet.Fuzzing;
using SharpFuzz;

// ./build.sh fuzz first has this program prepare a copy of itself, and then runs the copy under AFL.
switch (args)
{
    case ["prepare", var copy, var seeds]:
        foreach (var (number, seed) in Readers.Seeds().Index())
            File.WriteAllBytes(Path.Combine(seeds, $"{number}"), seed);
        foreach (var library in (string[])["GraphBlasNet.dll", "GraphBlasNet.Formats.dll"])
            Fuzzer.Instrument(Path.Combine(copy, library), IsParser, Options.Value);
        break;
    case ["replay", .. var files]:
        foreach (var file in files)
            Readers.Read(File.ReadAllBytes(file));
        break;
    default:
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var bytes = new MemoryStream();
            stream.CopyTo(bytes);
            Readers.Read(bytes.ToArray());
        });
        break;
}

static bool IsParser(string type) => type.StartsWith("GraphBlasNet.IO.", StringComparison.Ordinal)
    || type.StartsWith("GraphBlasNet.Formats.", StringComparison.Ordinal) || type == "GraphBlasNet.WholeNumbers";
