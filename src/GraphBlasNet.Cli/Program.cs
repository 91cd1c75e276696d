using GraphBlasNet.Cli;

using var interruption = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
};
var terminal = new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.Error) { ShowsOutput = !Console.IsOutputRedirected };
return Gbnet.Run(args, terminal, interruption.Token);
