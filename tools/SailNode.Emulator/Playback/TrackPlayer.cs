using System.Text;
using SailNode.Dsp;
using SailNode.Emulator.Chips;
using SailNode.Emulator.Models;
using SailNode.Firmware;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;
using SailNode.Firmware.Sampling;
using SailNode.Recordings;

namespace SailNode.Emulator.Playback;

/// <summary>Plays one track through a simulated chip, its driver and the recognisers, from a fresh start, a drain at a time.</summary>
internal sealed class TrackPlayer : IRecognitionSink, ISampleSink, IDisposable
{
    private const double SampleSeconds = 1.0 / Units.SamplesPerSecond;
    private const double MaxEventSeconds = 4;
    private const int MaxBootMilliseconds = 5000;

    private readonly IPlayObserver _observer;
    private readonly RecogniserSet _recognisers;
    private readonly SensorRig _rig;
    private readonly Sampler _sampler;
    private readonly FaultReporter _faults;
    private int _sleep;
    private double _sampleTime;

    public TrackPlayer(Track track, NodeRole role, PlayOptions options, IPlayObserver observer)
    {
        _observer = observer;
        _recognisers = new RecogniserSet([.. options.Models.Select(model => model.Bytes)], new RecognitionContext(role, this), new EmulatorRecognisers());
        _rig = new SensorRig(track.Read(), options.Sensor);
        _sampler = new Sampler(_rig.Finder, _rig, this, options.Mounting, Sampler.DrainMillisecondsFor(role));
        _faults = new FaultReporter(_sampler, line => options.Warn?.Invoke($"{track.Source}: {line}"));
        while (!_sampler.IsFlowing && _rig.Milliseconds < MaxBootMilliseconds)
        {
            _rig.Sleep(_sleep);
            _sleep = _sampler.Poll();
        }

        _rig.Begin();
    }

    /// <summary>How far the node has come, on the recording's clock.</summary>
    public double Time { get; private set; } = double.NegativeInfinity;

    /// <summary>The node's device objects, for measuring their heap.</summary>
    public object DeviceRoot => new object[] { _sampler, _recognisers };

    /// <summary>Runs the node until it next sleeps; false once the track and the rest after it are over.</summary>
    public bool TryStep()
    {
        if (_rig.IsOver)
        {
            _faults.Finish();
            return false;
        }

        _sampleTime = _rig.SampleTime;
        _rig.Sleep(_sleep);
        _sleep = _sampler.Poll();
        Time = _rig.Time;
        _faults.Check(Time);
        _observer.OnStep(Time, _recognisers.IsAwake);
        return true;
    }

    public void Dispose() => _rig.Dispose();

    void ISampleSink.Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        // A burst's samples are older than the moment at which the node reads them, and an event's start is dated by them.
        _sampleTime += SampleSeconds;

        // A recording without a gyro does not say that the wearer never turned; recognisers know it by exact zeros.
        int gyro = _rig.HasGyroSignal ? 1 : 0;
        _recognisers.Add(ax, ay, az, gx * gyro, gy * gyro, gz * gyro);
    }

    void ISampleSink.Interrupt() => _recognisers.Interrupt();

    void IRecognitionSink.Raise(EventType type, Label label, int samplesAgo, int confidence, int count)
    {
        double time = _rig.CausalTime;
        double start = Math.Clamp(_sampleTime - (samplesAgo * SampleSeconds), time - MaxEventSeconds, time);
        _observer.OnEvent(new RecognisedEvent(type, Encoding.UTF8.GetString(label.Name), label.Code, start, time, confidence / 100.0, count));
    }

    void IRecognitionSink.Summarise(ModelKind kind, byte[] summary, int length) => _observer.OnSummary(kind, summary.AsSpan(0, length), _rig.CausalTime);
}
