using SailNode.Firmware;

namespace SailNode.Emulator.Nodes;

/// <summary>One clock for hub and nodes that only Sleep moves, so that a busy machine changes nothing.</summary>
internal sealed class ManualTime : TimeProvider, IClock
{
    private static readonly DateTimeOffset Origin = new(2026, 3, 1, 8, 0, 0, TimeSpan.Zero);

    public long Milliseconds { get; private set; }

    public override long TimestampFrequency => 1000;

    public void Sleep(int milliseconds) => Milliseconds += milliseconds;

    public override long GetTimestamp() => Milliseconds;

    public override DateTimeOffset GetUtcNow() => Origin.AddMilliseconds(Milliseconds);
}
