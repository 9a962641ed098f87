namespace SailNode.Dsp;

/// <summary>Takes samples in <see cref="Units"/>, in the node's axes.</summary>
public interface ISampleSink
{
    /// <summary>Takes one sample. Six arguments cost less IL than six array reads.</summary>
    void Add(int ax, int ay, int az, int gx, int gy, int gz);

    /// <summary>Samples were lost or cannot be trusted: a movement in progress must not become a command.</summary>
    void Interrupt();
}
