using SailNode.Dsp;

namespace SailNode.Firmware.Recognition;

/// <summary>Turns samples into events, in integers and without allocating.</summary>
public interface IRecogniser : ISampleSink
{
    /// <summary>Whether its costly stage is running.</summary>
    bool IsAwake { get; }
}
