using SailNode.Dsp;
using SailNode.Recordings;

namespace SailNode.Training;

/// <summary>Feeds a recogniser's feature code as a node does: in integers, each sample after the attitude filter has had it.</summary>
internal abstract class FrontEnd : ISampleSink
{
    protected AttitudeFilter Attitude { get; } = new();

    public void Feed(IEnumerable<Sample> samples)
    {
        foreach (Sample sample in samples)
        {
            sample.FeedTo(this);
        }
    }

    void ISampleSink.Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        Attitude.Add(ax, ay, az, gx, gy, gz);
        Take(ax, ay, az, gx, gy, gz);
    }

    void ISampleSink.Interrupt() => Attitude.Interrupt();

    protected abstract void Take(int ax, int ay, int az, int gx, int gy, int gz);
}
