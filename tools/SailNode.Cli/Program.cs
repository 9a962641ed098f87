using SailNode.Cli;

return await CommandLine.RunAsync(args, Terminal.OfProcess());
