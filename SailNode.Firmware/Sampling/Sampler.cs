using SailNode.Drivers;
using SailNode.Dsp;

namespace SailNode.Firmware.Sampling;

/// <summary>Finds and starts the chip, drains it into a sink, and brings it back after a fault. It never sleeps.</summary>
public sealed class Sampler
{
    private const int SettleMilliseconds = 30;
    private const int RetryMilliseconds = 100;

    // Each try at a stuck bus stops the whole node for a second, and the link must get its turn.
    private const int StuckRetryMilliseconds = 500;
    private const int SilentMilliseconds = 100;
    private const int RateMilliseconds = 500;
    private const int BehindMilliseconds = 10_000;

    // The rest detector looks at uneven intervals, so that no tremor can keep in step with it.
    private const int RestMilliseconds = 150;
    private const int RestJitterMilliseconds = 50;

    private readonly IClock _clock;
    private readonly ISampleSink _sink;
    private readonly Mounting _mounting;

    // Let go once the chip is found, to free the heap of the ports that led nowhere.
    private ImuFinder? _finder;
    private Imu _imu = null!;
    private FrameConverter _converter = null!;
    private RestDetector _rest = null!;
    private RateMeter _rate = null!;
    private Stage _stage;
    private long _drainMilliseconds;
    private long _due;
    private long _framesCameAt;
    private long _restDue;
    private int _restJitter;
    private long _rateSince;
    private int _rateFrames;
    private long _behindUntil;
    private bool _isBreakCounted;

    /// <param name="finder">Where to look for the chip.</param>
    /// <param name="clock">The node's clock.</param>
    /// <param name="sink">Takes the samples, and is interrupted at every fault.</param>
    /// <param name="mounting">How the chip's axes become the node's.</param>
    /// <param name="drainMilliseconds">10 to 100: shorter means less delay and more work.</param>
    public Sampler(ImuFinder finder, IClock clock, ISampleSink sink, Mounting mounting, int drainMilliseconds)
    {
        _finder = finder;
        _clock = clock;
        _sink = sink;
        _mounting = mounting;
        _drainMilliseconds = IntMath.Max(drainMilliseconds, 10);
    }

    private enum Stage
    {
        Finding,
        BeginningStart,
        Starting,
        RestartingFifo,
        Settling,
        Flowing,
    }

    public FaultLog Faults { get; } = new();

    public bool IsFlowing => _stage == Stage.Flowing;

    /// <summary>Empty until a chip is found.</summary>
    public string ChipName => _stage == Stage.Finding ? "" : _imu.Name;

    /// <summary>No chip is found yet, though one that no driver knows answers at an IMU's address.</summary>
    internal bool MetUnknownChip => _finder != null && _finder.MetUnknownChip;

    /// <summary>The chip's measured rate; 0 until a chip is found.</summary>
    public int ChipMilliHertz => _stage == Stage.Finding ? 0 : _rate.MilliHertz;

    /// <summary>Whether, in the last 10 s, more samples were waiting than one burst can take (about 160 ms).</summary>
    public bool IsFallingBehind => _clock.Milliseconds < _behindUntil;

    /// <summary>How long no axis has moved by more than the chip's noise, as when the node lies on a table.</summary>
    public int StillSeconds => _stage == Stage.Finding ? 0 : (int)(_rest.RestMilliseconds / 1000);

    /// <summary>A fall warning is worth the extra drains; a command can wait.</summary>
    public static int DrainMillisecondsFor(NodeRole role) => role == NodeRole.Waist ? 20 : 50;

    /// <summary>Does what is due, if anything; returns the milliseconds until more is.</summary>
    public int Poll()
    {
        long now = _clock.Milliseconds;
        if (now < _due)
        {
            return (int)(_due - now);
        }

        if (_stage == Stage.Flowing)
        {
            Drain(now);
        }
        else
        {
            WaitFor(Prepare());
        }

        int wait = (int)(_due - _clock.Milliseconds);
        return wait > 0 ? wait : 0;
    }

    private void Drain(long now)
    {
        _due = now + _drainMilliseconds;
        int frames = _imu.Drain();
        if (frames == 0)
        {
            if (_imu.Fault != SensorFault.None || now - _framesCameAt >= SilentMilliseconds)
            {
                Interrupt();
            }

            return;
        }

        if (!_converter.TryConvert(frames))
        {
            Interrupt();
            return;
        }

        _framesCameAt = now;
        _rateFrames += frames;
        if (frames == Imu.MaxFrames)
        {
            _behindUntil = now + BehindMilliseconds;
            _due = now;
        }
        else if (now >= _restDue)
        {
            Calibrate(now);
        }
    }

    private void Calibrate(long now)
    {
        _restJitter = RestJitterMilliseconds - _restJitter;
        _restDue = now + RestMilliseconds + _restJitter;
        if (_rest.Add(_converter.RawAcceleration, _converter.RawTurn, now))
        {
            _converter.SetBias(_rest.Bias);
        }

        if (now - _rateSince >= RateMilliseconds)
        {
            _rate.Add(_rateFrames, (int)(now - _rateSince));
            _converter.SetRate(_rate.MilliHertz);
            _rateSince = now;
            _rateFrames = 0;
        }
    }

    private void Interrupt()
    {
        // A driver that has found no fault of its own has given the same reading too often, or none.
        _imu.Fail(SensorFault.Frozen);
        SensorFault fault = _imu.Fault;
        Count(fault);
        _sink.Interrupt();
        _converter.Restart();
        _rest.Restart();
        _stage = fault is SensorFault.Frozen or SensorFault.ChipReset ? Stage.BeginningStart : Stage.RestartingFifo;
        WaitFor(0);
        if (fault == SensorFault.Overflow)
        {
            _behindUntil = _due + BehindMilliseconds;
        }
    }

    /// <summary>Takes one step towards a flow of samples; returns how long the chip needs before the next.</summary>
    private int Prepare()
    {
        int wait = 0;
        switch (_stage)
        {
            case Stage.Finding:
                return TryFind(_finder!) ? 0 : RetryAfter(_finder!.Fault);
            case Stage.BeginningStart:
                _imu.BeginStart();
                _stage = Stage.Starting;
                break;
            case Stage.Starting:
                wait = _imu.ContinueStart();
                _stage = wait == Imu.Started ? Stage.RestartingFifo : Stage.Starting;
                break;
            case Stage.RestartingFifo:
                _imu.RestartFifo();
                _stage = Stage.Settling;
                wait = SettleMilliseconds;
                break;
            default:
                wait = BeginFlow();
                break;
        }

        if (_imu.Fault == SensorFault.None)
        {
            return wait;
        }

        _stage = Stage.BeginningStart;
        return RetryAfter(_imu.Fault);
    }

    private bool TryFind(ImuFinder finder)
    {
        Imu? imu = finder.Find();
        if (imu == null)
        {
            return false;
        }

        _finder = null;
        _imu = imu;
        _converter = new FrameConverter(imu.Format, imu.Frames, _mounting, _sink);
        _rest = new RestDetector(imu.Format);
        _rate = new RateMeter(imu.Format.MilliHertz);
        _drainMilliseconds = IntMath.Min((int)_drainMilliseconds, imu.MaxDrainMilliseconds);
        _stage = Stage.BeginningStart;
        return true;
    }

    /// <summary>Drops the first frames, which some chips spoil, and so proves that the chip is running.</summary>
    private int BeginFlow()
    {
        long now = _clock.Milliseconds;
        int frames = _imu.Drain();
        if (frames == 0)
        {
            return _imu.Fail(SensorFault.Frozen);
        }

        if (frames == Imu.MaxFrames)
        {
            return 0;
        }

        _stage = Stage.Flowing;
        _isBreakCounted = false;
        _framesCameAt = now;
        _rateSince = now;
        _rateFrames = 0;
        return (int)_drainMilliseconds;
    }

    private int RetryAfter(SensorFault fault)
    {
        Count(fault);
        return fault == SensorFault.StuckBus ? StuckRetryMilliseconds : RetryMilliseconds;
    }

    private void Count(SensorFault fault)
    {
        if (!_isBreakCounted)
        {
            _isBreakCounted = true;
            Faults.Add(fault);
        }
    }

    private void WaitFor(int milliseconds) => _due = _clock.Milliseconds + milliseconds;
}
