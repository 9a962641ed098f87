using System.Text;
using SailNode.Firmware;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;
using SailNode.Recordings;

namespace SailNode.Emulator.Models;

/// <summary>The bytes of a model that the device's reader has accepted.</summary>
internal sealed class ModelFile
{
    private const long MaxBytes = 64 << 20;

    /// <exception cref="InputException">The model cannot be used.</exception>
    public ModelFile(string source, byte[] bytes)
    {
        Source = source;
        Bytes = bytes;
        try
        {
            var reader = new ModelReader(bytes);
            Kind = reader.Kind;
            Labels = [.. reader.Labels.Select(label => (label.Code, Encoding.UTF8.GetString(label.Name)))];
            new EmulatorRecognisers().Create(reader, new RecognitionContext(UsualRole, new NoSink()));
        }
        catch (ModelException error)
        {
            throw new InputException(source, error.Message);
        }
    }

    /// <summary>Where it came from, for messages.</summary>
    public string Source { get; }

    public byte[] Bytes { get; }

    public ModelKind Kind { get; }

    public IReadOnlyList<(int Code, string Name)> Labels { get; }

    /// <summary>Where a node with this model is worn, if nothing says otherwise.</summary>
    public NodeRole UsualRole => Kind switch
    {
        ModelKind.Activity or ModelKind.Fall => NodeRole.Waist,
        ModelKind.Exercise or ModelKind.Hand => NodeRole.Wrist,
        _ => NodeRole.Finger,
    };

    /// <summary>Reads a file, or a built-in model when no file has that name.</summary>
    public static ModelFile Load(string path)
    {
        if (!File.Exists(path))
        {
            return BuiltInModels.Find(path) ?? throw new InputException(path, "no such model file");
        }

        return new FileInfo(path).Length <= MaxBytes
            ? new ModelFile(path, File.ReadAllBytes(path))
            : throw new InputException(path, "not a SailNode model: it is far too large");
    }

    private sealed class NoSink : IRecognitionSink
    {
        public void Raise(EventType type, Label label, int samplesAgo, int confidence, int count)
        {
        }

        public void Summarise(ModelKind kind, byte[] summary, int length)
        {
        }
    }
}
