using System.Diagnostics;
using SailNode.Firmware;

namespace SailNode.Emulator.Nodes;

/// <summary>Real time, from when this was made.</summary>
internal sealed class SystemClock : IClock
{
    private readonly long _started = Stopwatch.GetTimestamp();

    public long Milliseconds => (long)Stopwatch.GetElapsedTime(_started).TotalMilliseconds;

    public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);
}
