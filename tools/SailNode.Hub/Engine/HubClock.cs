namespace SailNode.Hub.Engine;

/// <summary>Milliseconds since the hub started, which no setting of the system's clock disturbs.</summary>
internal sealed class HubClock(TimeProvider time)
{
    private readonly long _started = time.GetTimestamp();

    public long Now => (long)time.GetElapsedTime(_started).TotalMilliseconds;

    public DateTimeOffset UtcNow => time.GetUtcNow();

    public DateTimeOffset DateOf(long milliseconds) => UtcNow.AddMilliseconds(milliseconds - Now);

    /// <summary>Tells when a command has expired. Both clocks are asked: the date may be set back, and this one stops while the machine sleeps.</summary>
    public Func<bool> Countdown(HubEvent command)
    {
        double end = Now + command.LifeLeft(UtcNow).TotalMilliseconds;
        return () => Now >= end || command.LifeLeft(UtcNow) <= TimeSpan.Zero;
    }
}
