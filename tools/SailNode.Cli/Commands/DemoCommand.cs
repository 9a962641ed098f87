using System.CommandLine;
using System.Net;
using SailNode.Cli.Hubs;
using SailNode.Emulator.Demo;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Hub;
using SailNode.Hub.Web;
using SailNode.Recordings;

namespace SailNode.Cli.Commands;

internal sealed class DemoCommand : ICommand
{
    private const double UsualSpeed = 8;
    private const string Notice = "Demo: emulated nodes and generated motion";

    public string Example => "sailnode demo --web";

    public Command Create(Terminal terminal)
    {
        var speed = new Option<double?>("--speed") { HelpName = "n", Description = $"How many times faster than life to play. Default: {UsualSpeed}, and 1 with --web, which goes on until stopped." };
        var web = new WebService();
        var command = new Command("demo", "Watch emulated nodes recognise generated motion. Needs no hardware and no data.") { speed };
        web.Options.ToList().ForEach(command.Add);
        command.SetAction(async (parsed, cancellation) =>
        {
            PageOptions? page = web.Read(parsed);
            double times = (parsed.GetValue(speed) ?? (page is null ? UsualSpeed : 1)) is > 0 and var given ? given : throw new InputException("--speed must be above 0");
            DirectoryInfo home = Directory.CreateTempSubdirectory("sailnode-demo-");
            try
            {
                await PlayAsync(new DemoScene(), home.FullName, times, page, terminal, cancellation);
            }
            finally
            {
                home.Delete(recursive: true);
            }
        });
        return command;
    }

    private static async Task PlayAsync(DemoScene scene, string home, double speed, PageOptions? page, Terminal terminal, CancellationToken cancellation)
    {
        terminal.Out.WriteLine("Emulated nodes run the firmware with its built-in models and send their events to a hub.");
        terminal.Out.WriteLine("The motion is generated, not recorded, so this shows how it works and not how well.");
        terminal.Out.WriteLine();
        Task narrating;
        using (var hub = new NodeHub(new HubOptions(home) { Udp = new IPEndPoint(IPAddress.Loopback, 0), Warn = terminal.Warn }))
        {
            narrating = NarrateAsync(page is null ? scene.Script : [], hub.Subscribe(), terminal.Out);
            await using PageServer? server = page is null ? null : await WebService.ServeAsync(hub, page with { Notice = Notice }, terminal, "#signal=finger");
            hub.Start();
            IEnumerable<(NodeRole Role, IEnumerable<Sample> Motion)> nodes = server is null
                ? scene.Nodes.Select(worn => (worn.Role, worn.Motion.AsEnumerable()))
                : EndlessDemo.Of(scene, () => server.Lesson?.Status);
            await Task.WhenAll(nodes.Select(async worn =>
            {
                var options = new EmulationOptions { Speed = speed, Warn = terminal.Warn };
                using EmulatedNode node = hub.Emulate(NodeFile.Create(worn.Role.ToString().ToLowerInvariant(), worn.Role), worn.Motion, options, "demo");
                await node.RunAsync(cancellation);
            }));
        }

        await narrating;
    }

    // Each event comes after the lines of the script that lead up to it.
    private static async Task NarrateAsync(IEnumerable<(double Time, string Doing)> lines, Subscription<HubEvent> events, TextWriter output)
    {
        var script = new Queue<(double Time, string Doing)>(lines);
        await foreach (HubEvent sent in events.ReadAllAsync())
        {
            while (script.TryPeek(out (double Time, string Doing) next) && next.Time < sent.NodeTime)
            {
                output.WriteLine($"{script.Dequeue().Time,5:F1} s  The wearer {next.Doing}.");
            }

            output.WriteLine($"{sent.NodeTime,5:F1} s      {sent.Node,-6} sends {sent.Type} {sent.Label} (code {sent.Code}, confidence {sent.Confidence:F2}{(sent.From is null ? "" : $", from {sent.From}")})");
        }
    }
}
