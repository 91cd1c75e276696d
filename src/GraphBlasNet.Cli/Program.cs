using GraphBlasNet.Cli;

using var interruption = new Interruption();
var terminal = Terminal.OfProcess();
try
{
    return Gbnet.Run(args, terminal, interruption.Token);
}
catch (Exception bug)
{
    // Catching it lets the job unwind and remove its files, which an unhandled exception would not.
    terminal.Say($"Unhandled exception, which is a bug in gbnet: {bug}");
    return 70;
}
