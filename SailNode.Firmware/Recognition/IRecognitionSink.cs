using SailNode.Firmware.Models;

namespace SailNode.Firmware.Recognition;

/// <summary>Where recognisers leave their results. Called from the sample path: it must not block or allocate.</summary>
public interface IRecognitionSink
{
    /// <param name="type">What kind of event it is.</param>
    /// <param name="label">Its code and name; a recogniser never changes a label that it has raised.</param>
    /// <param name="samplesAgo">When the movement began, 0 to 400 samples before the latest.</param>
    /// <param name="confidence">0 to 100.</param>
    /// <param name="count">0 to 65535 repetitions for <see cref="EventType.Repetitions"/>, otherwise 0.</param>
    void Raise(EventType type, Label label, int samplesAgo, int confidence, int count);

    /// <summary>Sends up to 200 bytes, once and unacknowledged, to the hub's half of a recogniser.</summary>
    void Summarise(ModelKind kind, byte[] summary, int length);
}
