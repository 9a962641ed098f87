using SailNode.Drivers;
using SailNode.Dsp;
using SailNode.Firmware.Diagnostics;
using SailNode.Firmware.Indication;
using SailNode.Firmware.Link;
using SailNode.Firmware.Link.Requests;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;
using SailNode.Firmware.Sampling;
using SailNode.Firmware.Storage;

namespace SailNode.Firmware;

/// <summary>The whole firmware, on one thread: drain the sensor, recognise, tell the hub and the wearer, sleep.</summary>
public sealed class Node : ISampleSink, IRecognitionSink, INodeHost
{
    // Longer than a sleeper usually keeps still to within the sensor's noise.
    private const int UnwornSeconds = 30 * 60;

    // How often the link is looked at when the node has nothing new to say.
    private const int LinkMilliseconds = 50;

    private readonly NodeLink _link;
    private readonly IClock _clock;
    private readonly ModelShelf _models;
    private readonly Sampler _sampler;
    private readonly Indicator _indicator;
    private readonly SelfTest _selfTest;
    private RecogniserSet _recognisers;
    private SampleStreamer? _stream;
    private long _linkDue;

    /// <param name="link">The node's configuration and its way out.</param>
    /// <param name="finder">Where to look for the sensor.</param>
    /// <param name="clock">The node's clock.</param>
    /// <param name="pins">The LED and the buzzer.</param>
    /// <param name="heap">For the selftest.</param>
    public Node(NodeLink link, ImuFinder finder, IClock clock, IIndicatorPins pins, IHeap heap)
    {
        NodeRole role = link.Configuration.Role;
        _link = link;
        _clock = clock;
        _indicator = new Indicator(pins, clock);
        _models = new ModelShelf(link.Ports.Storage, role, this);
        _recognisers = _models.Recognisers;
        _sampler = new Sampler(finder, clock, this, link.Configuration.Mounting, Sampler.DrainMillisecondsFor(role));
        _selfTest = new SelfTest(_sampler, clock, heap);
    }

    public bool IsSampling => _sampler.IsFlowing;

    NodeCondition INodeHost.Condition =>
        (_sampler.StillSeconds >= UnwornSeconds ? NodeCondition.Unworn : 0)
        | (_sampler.IsFlowing ? 0 : NodeCondition.SensorFault)
        | (_sampler.IsFallingBehind ? NodeCondition.FallingBehind : 0)
        | (_models.HasUnusableModel ? NodeCondition.StorageFault : 0);

    int INodeHost.FaultCount => _sampler.Faults.Total;

    SensorFault INodeHost.LatestFault => _sampler.Faults.Latest;

    int[] INodeHost.ModelChecksums => _models.Checksums;

    SelfTest INodeHost.SelfTest => _selfTest;

    /// <summary>Does what is due and sleeps until more is. A board calls it for ever.</summary>
    public void Step()
    {
        _sampler.Poll();
        long now = _clock.Milliseconds;
        if (now >= _linkDue)
        {
            _linkDue = now + LinkMilliseconds;
            if (_link.Poll(this))
            {
                FollowLink();
            }
        }

        // The sampler is asked again, since the link may have used up some of its wait.
        int wait = IntMath.Min(_sampler.Poll(), _indicator.Update());
        if (_linkDue == 0)
        {
            return;
        }

        if (_selfTest.IsRunning)
        {
            _selfTest.Idle(wait);
        }
        else
        {
            _clock.Sleep(wait);
        }
    }

    void ISampleSink.Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        _recognisers.Add(ax, ay, az, gx, gy, gz);
        _stream?.Add(ax, ay, az, gx, gy, gz);
    }

    void ISampleSink.Interrupt()
    {
        _recognisers.Interrupt();
        _stream?.Interrupt();
    }

    void IRecognitionSink.Raise(EventType type, Label label, int samplesAgo, int confidence, int count)
    {
        _link.Raise(type, label, samplesAgo, confidence, count);
        _linkDue = 0;
        if (type == EventType.Command)
        {
            _indicator.CommandHeard();
        }
    }

    void IRecognitionSink.Summarise(ModelKind kind, byte[] summary, int length)
    {
        _link.Summarise(kind, summary, length);
        _linkDue = 0;
    }

    void INodeHost.Install(byte[] model)
    {
        _models.Install(model);
        _recognisers = _models.Recognisers;
    }

    private void FollowLink()
    {
        NodeLink link = _link;
        _stream = link.Stream;
        _indicator.IsAlarmRaised = link.IsAlarmRaised;
        _indicator.HasNoHub = link.HasNoHub;
        _indicator.IsBatteryLow = link.IsBatteryLow;
    }
}
