using SailNode.Dsp;

namespace SailNode.Firmware.Sampling;

/// <summary>Saturates the turn rates of a gyro that can read beyond <see cref="Units.MaxTurnRate"/>.</summary>
internal sealed class TurnLimiter : ISampleSink
{
    private const int Limit = Units.MaxTurnRate;

    private readonly ISampleSink _sink;

    public TurnLimiter(ISampleSink sink)
    {
        _sink = sink;
    }

    public void Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        // The limit is a power of two, so one test covers both ends of three axes.
        if ((((gx + Limit) | (gy + Limit) | (gz + Limit)) & (-2 * Limit)) == 0)
        {
            _sink.Add(ax, ay, az, gx, gy, gz);
            return;
        }

        _sink.Add(ax, ay, az, IntMath.Clamp(gx, -Limit, Limit), IntMath.Clamp(gy, -Limit, Limit), IntMath.Clamp(gz, -Limit, Limit));
    }

    public void Interrupt() => _sink.Interrupt();
}
