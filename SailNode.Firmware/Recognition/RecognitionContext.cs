namespace SailNode.Firmware.Recognition;

/// <summary>What the recognisers of one node share.</summary>
public sealed class RecognitionContext
{
    public RecognitionContext(NodeRole role, IRecognitionSink sink)
    {
        Role = role;
        Sink = sink;
    }

    public NodeRole Role { get; }

    public IRecognitionSink Sink { get; }
}
