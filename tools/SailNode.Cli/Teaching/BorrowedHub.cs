using System.CommandLine;
using SailNode.Cli.Hubs;
using SailNode.Hub;
using SailNode.Recordings;

namespace SailNode.Cli.Teaching;

/// <summary>A hub that a command runs for its own ends. Other nodes report to it too, so their alarms are shown.</summary>
internal static class BorrowedHub
{
    public static async Task UseAsync(ListenOptions listen, ParseResult parsed, Terminal terminal, string advice, Func<NodeHub, Task> work)
    {
        HubOptions options = listen.Read(parsed, terminal);

        // A mistyped home is refused here, where a hub would create it.
        listen.Home.Open(parsed).Dispose();
        using NodeHub hub = NodeHub.IsRunningIn(options.Home) ? throw new InputException(options.Home, $"a hub is running with this state; {advice}") : new NodeHub(options);
        Task watching;
        using (Subscription<HubEvent> events = hub.Subscribe())
        {
            watching = WarnOfAlarmsAsync(events, terminal);
            hub.Start();
            await work(hub);
        }

        await watching;
    }

    private static async Task WarnOfAlarmsAsync(Subscription<HubEvent> events, Terminal terminal)
    {
        await foreach (HubEvent alarm in events.ReadAllAsync().Where(stored => stored.IsAlarm))
        {
            terminal.Warn(alarm.ToText());
        }
    }
}
