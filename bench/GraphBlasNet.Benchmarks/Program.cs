using GraphBlasNet.Benchmarks;

if (Settings.Parse(args) is not { } settings || settings.Workloads.Except(Workload.All.Select(workload => workload.Name)).Any())
{
    Console.Error.WriteLine(Settings.Usage);
    Console.Error.WriteLine("Workloads: " + string.Join(' ', Workload.All.Select(workload => workload.Name)));
    return 2;
}

var allAgree = true;
foreach (var workload in Workload.All.Where(settings.Includes))
{
    var bench = new Bench(settings);
    workload.Run(bench);
    allAgree &= bench.Rows.All(row => row.Measurements.All(measurement => measurement.Agrees != false));
    if (settings.SavesResults)
        ResultStore.Save(workload, bench.Rows);
}

if (settings.WritesDocs)
    Report.Write(ResultStore.Load());
if (!allAgree)
    Console.Error.WriteLine("Some answers disagree.");
return allAgree ? 0 : 1;
