namespace SailNode.Firmware;

/// <summary>The node's sense of time. It may advance in ticks of up to 10 ms.</summary>
public interface IClock
{
    /// <summary>Since the node started. It never goes back and never wraps.</summary>
    long Milliseconds { get; }

    void Sleep(int milliseconds);
}
