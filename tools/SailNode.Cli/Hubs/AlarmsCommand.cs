using System.CommandLine;
using SailNode.Hub;

namespace SailNode.Cli.Hubs;

internal sealed class AlarmsCommand : ICommand
{
    public string Example => "sailnode alarms --home myhub --all";

    public Command Create(Terminal terminal)
    {
        var all = new Option<bool>("--all") { Description = "Also list those that have been acknowledged." };
        var json = new Option<bool>("--json") { Description = "Print a JSON object for each alarm." };
        var command = new Command("alarms", "List the alarms that nobody has acknowledged yet.") { all, json };
        var home = new HomeOption(command);
        command.SetAction(parsed =>
        {
            using HubStore store = home.Open(parsed);
            List<Alarm> alarms = [.. store.Alarms(parsed.GetValue(all))];
            if (parsed.GetValue(json))
            {
                alarms.ForEach(alarm => terminal.Out.WriteLine(alarm.ToJson()));
            }
            else
            {
                Listing.Print(terminal, "No alarm is up.", ["Alarm", "Time", "Node", "Type", "Label", "Cancelled by wearer", "Acknowledged"], alarms.ConvertAll(RowOf));
            }
        });
        return command;
    }

    private static string[] RowOf(Alarm alarm) =>
    [
        $"{alarm.Id}", Listing.TimeOr(alarm.Event.Time, ""), alarm.Event.Node, alarm.Event.Type, alarm.Event.Label,
        Listing.TimeOr(alarm.CancelledAt, "no"), Listing.TimeOr(alarm.AcknowledgedAt, "no") + (alarm.IsOpen ? "" : $" by {alarm.AcknowledgedBy}"),
    ];
}
