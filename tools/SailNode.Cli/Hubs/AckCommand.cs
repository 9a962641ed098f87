using System.CommandLine;
using SailNode.Hub;
using SailNode.Recordings;

namespace SailNode.Cli.Hubs;

internal sealed class AckCommand : ICommand
{
    public string Example => "sailnode ack 17 18 --home myhub --by \"night shift\"";

    public Command Create(Terminal terminal)
    {
        var ids = new Argument<long[]>("alarm") { Description = "The numbers that `sailnode alarms` lists.", Arity = ArgumentArity.OneOrMore };
        var by = new Option<string>("--by") { HelpName = "name", Description = "Who is answering. Default: your user name." };
        var command = new Command("ack", "Acknowledge alarms, which ends them on the hub and on their nodes.") { ids, by };
        var home = new HomeOption(command);
        command.SetAction(parsed =>
        {
            using HubStore store = home.Open(parsed);
            long[] wanted = [.. parsed.GetRequiredValue(ids).Distinct()];
            if (wanted.Except(store.Alarms(includeAcknowledged: true).Select(alarm => alarm.Id)).ToArray() is [var unknown, ..])
            {
                throw new InputException($"there is no alarm {unknown}; `sailnode alarms` lists them");
            }

            string person = parsed.GetValue(by) ?? (Environment.UserName is { Length: > 0 } user ? user : "terminal");
            foreach (long id in wanted)
            {
                terminal.Out.WriteLine(store.Acknowledge(id, person) ? $"Acknowledged alarm {id}." : $"Alarm {id} had been acknowledged already.");
            }
        });
        return command;
    }
}
