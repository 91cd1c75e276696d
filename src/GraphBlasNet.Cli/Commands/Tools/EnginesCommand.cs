namespace GraphBlasNet.Cli;

internal sealed class EnginesCommand()
    : GbnetCommand("engines", "Which native libraries load, and why the others do not.", "gbnet engines")
{
    public override void Run(Invocation run)
    {
        var rows = run.Rows("fact", "value")
            .Text("engine").Text(Engine.Current.ToString().ToLowerInvariant())
            .Text("threads").Integer(Engine.Threads)
            .Text("vector-bits").Integer(Engine.VectorBits);
        if (Engine.Current == EngineKind.Managed)
        {
            run.Note("the managed engine loads no library; --engine auto shows what would load");
            return;
        }

        foreach (var library in Engine.LoadLibraries())
        {
            var name = library.Name.ToLowerInvariant();
            rows.Text(name).Text(library.Version ?? "not loaded");
            if (library.Path is { } path)
                rows.Text($"{name}-path").Text(path);
            foreach (var failure in library.IsLoaded ? [] : library.Failures)
                rows.Text($"{name}-tried").Text(failure);
            foreach (var note in library.Notes)
                run.Note(note);
        }
    }
}
