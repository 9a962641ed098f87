using System.CommandLine;
using SailNode.Emulator.Attitude;
using SailNode.Recordings;

namespace SailNode.Cli.Commands;

internal sealed class AttitudeCommand : ICommand
{
    public string Example => "sailnode attitude walk.csv > walk-attitude.csv";

    public Command Create(Terminal terminal)
    {
        var command = new Command("attitude", "Print up, roll, pitch and gravity-free acceleration as CSV, for each row of a recording.");
        var input = new InputArguments(command, terminal);
        command.SetAction(parsed =>
        {
            Track[] tracks = [.. input.Recordings(parsed).SelectMany(recording => recording.Tracks)];
            if (tracks.Length != 1)
            {
                throw new InputException($"attitude reads one sensor's recording, but the input holds {tracks.Length}; name one file");
            }

            // The header waits for the first row, so that a file that cannot be read prints nothing.
            string? header = "t,ux,uy,uz,roll,pitch,free_ax,free_ay,free_az";
            foreach (Pose[] poses in AttitudeTrace.Of(tracks[0].Read()).Chunk(512))
            {
                terminal.Out.WriteLine(string.Join(Environment.NewLine, poses.Select(Row).Prepend(header).OfType<string>()));
                header = null;
            }
        });
        return command;
    }

    private static string Row(Pose pose) =>
        $"{pose.Time},{pose.Up.X:F5},{pose.Up.Y:F5},{pose.Up.Z:F5},{pose.Roll:F2},{pose.Pitch:F2},"
        + $"{pose.FreeAcceleration.X:F4},{pose.FreeAcceleration.Y:F4},{pose.FreeAcceleration.Z:F4}";
}
