using System.CommandLine;
using SailNode.Hub;
using SailNode.Hub.Engine;

namespace SailNode.Cli.Hubs;

internal sealed class HubCommand : ICommand
{
    public string Example => "sailnode hub --home myhub --udp 0.0.0.0:7245 --serial /dev/ttyUSB0";

    public Command Create(Terminal terminal)
    {
        var command = new Command("hub", "Receive, store and print the events of paired nodes, until stopped.");
        var listen = new ListenOptions(command);
        var json = new Option<bool>("--json") { Description = "Print a JSON object for each event." };
        command.Add(json);
        List<IHubService> services =
        [
            .. typeof(IHubService).Assembly.GetTypes()
                .Where(type => type.IsAssignableTo(typeof(IHubService)) && !type.IsAbstract)
                .OrderBy(type => type.Name, StringComparer.Ordinal)
                .Select(Activator.CreateInstance)
                .Cast<IHubService>(),
        ];
        services.SelectMany(service => service.Options).ToList().ForEach(command.Add);
        command.SetAction(async (parsed, cancellation) =>
        {
            HubOptions options = listen.Read(parsed, terminal);
            Task printing;
            using (var hub = new NodeHub(options))
            {
                printing = PrintAsync(hub.Subscribe(), parsed.GetValue(json), terminal);
                await WithServicesAsync(services, service => service.StartAsync(hub, parsed, terminal, cancellation), async () =>
                {
                    hub.Start();
                    Announce(hub, options, terminal);
                    await printing.WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                });
            }

            // The hub's last act is to let go of what the fusion held.
            await printing;
        });
        return command;
    }

    private static async Task WithServicesAsync(List<IHubService> services, Func<IHubService, Task<IAsyncDisposable?>> start, Func<Task> run)
    {
        if (services.Count == 0)
        {
            await run();
            return;
        }

        await using IAsyncDisposable? started = await start(services[0]);
        await WithServicesAsync(services[1..], start, run);
    }

    private static async Task PrintAsync(Subscription<HubEvent> events, bool asJson, Terminal terminal)
    {
        await foreach (HubEvent stored in events.ReadAllAsync())
        {
            try
            {
                terminal.Out.WriteLine(asJson ? stored.ToJson() : stored.ToText());
            }
            catch (IOException error)
            {
                // A log on a full disk must not take the page and the broker down with it.
                HubWarnings.Tell(terminal.Warn, $"stored, but not printed ({error.Message}): {stored.ToText()}");
            }
        }
    }

    private static void Announce(NodeHub hub, HubOptions options, Terminal terminal)
    {
        IEnumerable<string> places = hub.UdpAddress is { } udp ? options.SerialPorts.Prepend($"udp://{udp}") : options.SerialPorts;
        terminal.Error.WriteLine($"Listening on {string.Join(", ", places)} for {hub.Nodes.Count} paired node{(hub.Nodes.Count == 1 ? "" : "s")}.");
        foreach (Alarm alarm in hub.Store.Alarms())
        {
            terminal.Warn($"still up until `sailnode ack {alarm.Id}`: {alarm.Event.ToText()}");
        }
    }
}
