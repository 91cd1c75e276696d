using System.Runtime;
using GraphBlasNet.Cli;

// A job gains nothing from collections in the background.
GCSettings.LatencyMode = GCLatencyMode.Batch;

var cancellation = Interruption.Listen();
var terminal = Terminal.OfProcess();
try
{
    return Gbnet.Run(args, terminal, cancellation);
}
catch (Exception bug)
{
    // Catching it lets the job unwind and remove its files, which an unhandled exception would not.
    terminal.Say($"Unhandled exception, which is a bug in gbnet: {bug}");
    return 70;
}
