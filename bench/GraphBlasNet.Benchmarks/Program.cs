using GraphBlasNet.Benchmarks;

if (Settings.Parse(args) is not { } settings || settings.Workloads.Except(Workload.All.Select(workload => workload.Name)).Any())
{
    Console.Error.WriteLine(Settings.Usage);
    Console.Error.WriteLine("Workloads: " + string.Join(' ', Workload.All.Select(workload => workload.Name)));
    return 2;
}

// Whole rounds, so that a busy spell on a shared machine does not fall on every run of one contender.
var best = new Dictionary<Workload, List<Row>>();
for (var round = 0; round < settings.Rounds; round++)
{
    foreach (var workload in Workload.All.Where(settings.Includes))
    {
        using var bench = new Bench(settings, workload);
        workload.Run(bench);
        best[workload] = round == 0
            ? bench.Rows
            : [.. best[workload].Zip(bench.Rows, (earlier, later) => earlier.BestWith(later))];
        if (settings.SavesResults)
            ResultStore.Save(workload, best[workload]);
    }
}

var allAgree = best.Values.SelectMany(rows => rows).All(row => row.Measurements.All(measurement => measurement.Agrees != false));
if (settings.WritesDocs)
    Report.Write(ResultStore.Load());
if (!allAgree)
    Console.Error.WriteLine("Some answers disagree.");
return allAgree ? 0 : 1;
