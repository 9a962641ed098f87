using System.CommandLine;
using SailNode.Emulator.Models;
using SailNode.Firmware.Models;
using SailNode.Recordings;
using SailNode.Training;

namespace SailNode.Cli.Training;

/// <summary>What every <c>train</c> subcommand shares: input, seed, progress and a safely written model.</summary>
internal abstract class TrainTask(string name, string description) : ICommand
{
    private readonly Option<string> _output = new("--output", "-o") { HelpName = "model", Description = "The model file to write.", Required = true };
    private readonly Option<int> _seed = new("--seed") { Description = "The same input and seed give the same model.", DefaultValueFactory = _ => 1 };

    public string? Parent => "train";

    public virtual string Example => $"sailnode train {name} recordings/ -o {name}.sail";

    protected virtual IEnumerable<Option> Options => [];

    public Command Create(Terminal terminal)
    {
        var command = new Command(name, description) { _output, _seed };
        Options.ToList().ForEach(command.Add);
        var input = new InputArguments(command, terminal);
        command.SetAction(parsed =>
        {
            string output = OutputPath(parsed);
            CheckWritable(output);
            IReadOnlyList<Recording> recordings = input.Recordings(parsed);
            byte[] bytes = ConsoleTrainingLog.Show(terminal, log => Train(parsed, recordings, parsed.GetValue(_seed), log));
            AtomicFile.WriteAllBytes(output, new ModelFile(output, bytes).Bytes);
            terminal.Out.WriteLine($"Wrote {output}, {bytes.Length:N0} bytes.");
        });
        return command;
    }

    // Before the training, so that none is wasted; a slip of the shell must not put a model over a recording.
    private static void CheckWritable(string output)
    {
        if (Directory.Exists(output) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(output))))
        {
            throw new InputException(output, Directory.Exists(output) ? "is a folder; name the model file" : "cannot be written: its folder does not exist");
        }

        if (File.Exists(output))
        {
            using var existing = new BinaryReader(File.OpenRead(output));
            if (existing.BaseStream.Length >= sizeof(int) && existing.ReadInt32() != ModelReader.Magic)
            {
                throw new InputException(output, "exists and is not a SailNode model; remove it or name another file");
            }
        }
    }

    protected string OutputPath(ParseResult parsed) => parsed.GetRequiredValue(_output);

    /// <returns>The model file.</returns>
    protected abstract byte[] Train(ParseResult parsed, IReadOnlyList<Recording> recordings, int seed, ITrainingLog log);
}
