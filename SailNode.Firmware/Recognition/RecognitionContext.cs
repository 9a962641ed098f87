using SailNode.Dsp;

namespace SailNode.Firmware.Recognition;

/// <summary>What the recognisers of one node share.</summary>
public sealed class RecognitionContext
{
    public RecognitionContext(NodeRole role, IRecognitionSink sink)
    {
        Role = role;
        Sink = sink;
    }

    internal NodeRole Role { get; }

    public IRecognitionSink Sink { get; }

    /// <summary>Null if no recogniser has asked for it.</summary>
    internal AttitudeFilter? Attitude { get; private set; }

    /// <summary>
    /// The node's one attitude filter, for a recogniser's constructor to ask for. <see cref="RecogniserSet"/> then gives
    /// it each sample before the recognisers.
    /// </summary>
    internal AttitudeFilter UseAttitude() => Attitude ??= new AttitudeFilter();
}
