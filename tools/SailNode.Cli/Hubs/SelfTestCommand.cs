using System.CommandLine;
using SailNode.Cli.Teaching;
using SailNode.Hub;
using SailNode.Recordings;

namespace SailNode.Cli.Hubs;

internal sealed class SelfTestCommand : ICommand
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(45);

    public string Example => "sailnode selftest ring --home myhub --serial /dev/ttyUSB0";

    public Command Create(Terminal terminal)
    {
        var name = new Argument<string>("name") { Description = "A paired node." };
        var command = new Command("selftest", "Ask a node for its chip, sample rate, speed, load and free heap, through the running hub or one of its own.") { name };
        var listen = new ListenOptions(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            string node = parsed.GetRequiredValue(name);
            using HubStore store = listen.Home.Open(parsed);
            await (NodeHub.IsRunningIn(listen.Home.Read(parsed))
                ? AskAsync(store, node, terminal, cancellation)
                : BorrowedHub.UseAsync(listen, parsed, terminal, "try again", _ => AskAsync(store, node, terminal, cancellation)));
        });
        return command;
    }

    private static async Task AskAsync(HubStore store, string node, Terminal terminal, CancellationToken cancellation)
    {
        long request = store.RequestSelfTest(node);
        terminal.Error.WriteLine($"Asking {node}...");
        HubEvent? result = await ResultAsync(store, node, request, cancellation);
        terminal.Out.WriteLine(result?.Label == "done" ? $"{node}: {result.Detail}" : throw new InputException(node, result?.Detail ?? "the hub did not answer"));
    }

    private static async Task<HubEvent?> ResultAsync(HubStore store, string node, long request, CancellationToken cancellation)
    {
        TimeSpan interval = TimeSpan.FromMilliseconds(100);
        for (TimeSpan waited = TimeSpan.Zero; waited < Patience; waited += interval)
        {
            await Task.Delay(interval, cancellation);
            if (store.EventsAfter(request).FirstOrDefault(stored => stored is { Type: EventTypes.SelfTest, Detail: not null } && stored.Node == node) is { } result)
            {
                return result;
            }
        }

        return null;
    }
}
