using SailNode.Emulator.Cost;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Firmware;
using SailNode.Recordings;

namespace SailNode.Training.Hand;

/// <summary>Says whether a wrist node can carry a hand model. The heap runs out well before the interpreter's time does.</summary>
internal static class WristBudget
{
    private const int HeapBytes = 32 * 1024;

    public static void Report(ModelFile model, Track anyTrack, ITrainingLog log)
    {
        using var node = new TrackPlayer(anyTrack, NodeRole.Wrist, new PlayOptions([model]), new Unobserved());
        int bytes = DeviceHeap.BytesOf(node.DeviceRoot);
        if (bytes <= HeapBytes)
        {
            log.Report($"A wrist node with this model alone needs {bytes:N0} of its {HeapBytes:N0} bytes of heap.");
        }
        else
        {
            log.Warn($"this model is beyond a wrist node's budget: it needs {bytes:N0} bytes of heap, of {HeapBytes:N0}; run and eval can use it, but for a node lower --width or --layers");
        }
    }

    private sealed class Unobserved : IPlayObserver
    {
        public void OnEvent(RecognisedEvent recognised)
        {
        }
    }
}
