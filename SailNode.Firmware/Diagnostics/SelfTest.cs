using SailNode.Firmware.Sampling;

namespace SailNode.Firmware.Diagnostics;

/// <summary>
/// Measures a running node. The clock's 10 ms tick is too coarse to time the node's work, so the test spins through a
/// loop of known length whenever the node would sleep: first for the loop's speed, then for the time that is left to it.
/// </summary>
public sealed class SelfTest
{
    // One turn of the loop in SpinUntil, as the cost counter counts it.
    private const int IlPerBatch = 700;
    private const int PassesPerBatch = 32;
    private const int SpeedMilliseconds = 60;
    private const int LoadMilliseconds = 2000;

    // No interpreter does this many batches within a tick, so the clock must be one that only Sleep moves.
    private const int MaxBatchesPerTick = 50_000;

    private readonly Sampler _sampler;
    private readonly IClock _clock;
    private readonly IHeap _heap;
    private readonly int[] _terms = new int[PassesPerBatch];
    private long _loadSince;
    private long _speedBatches;
    private long _speedMilliseconds;
    private long _idleBatches;
    private bool _isSpeedMeasured;

    public SelfTest(Sampler sampler, IClock clock, IHeap heap)
    {
        _sampler = sampler;
        _clock = clock;
        _heap = heap;
    }

    public bool IsRunning { get; private set; }

    /// <summary>Empty if no chip is found.</summary>
    internal string ChipName => _sampler.ChipName;

    /// <summary>The chip's real rate; 0 while no samples come.</summary>
    internal int ChipMilliHertz => _sampler.IsFlowing ? _sampler.ChipMilliHertz : 0;

    /// <summary>The interpreter's speed on multiply-adds from an array; 0 on an emulator's clock.</summary>
    public int IlPerSecond { get; private set; }

    /// <summary>The share of time in which the node was not free to sleep; 0 on an emulator's clock.</summary>
    public int LoadPercent { get; private set; }

    internal int FreeHeapBytes { get; private set; }

    /// <summary>Starts the test, unless it is running.</summary>
    public void Begin()
    {
        _isSpeedMeasured &= IsRunning;
        IsRunning = true;
    }

    /// <summary>Takes the place of sleep while the test runs; true when it has just finished, after about 2 s.</summary>
    public bool Idle(int milliseconds)
    {
        if (!_isSpeedMeasured)
        {
            MeasureSpeed();
            return false;
        }

        long until = _clock.Milliseconds + milliseconds;
        if (_speedBatches == 0)
        {
            _clock.Sleep(milliseconds);
        }
        else
        {
            _idleBatches += SpinUntil(until);
        }

        long elapsed = _clock.Milliseconds - _loadSince;
        if (elapsed < LoadMilliseconds)
        {
            return false;
        }

        long idlePercent = _speedBatches == 0 ? 100 : 100 * _idleBatches * _speedMilliseconds / (_speedBatches * elapsed);
        LoadPercent = idlePercent < 100 ? 100 - (int)idlePercent : 0;
        FreeHeapBytes = _heap.MeasureFreeBytes();
        IsRunning = false;
        return true;
    }

    /// <summary>The results as one line. It allocates.</summary>
    public string Describe()
    {
        int centiHertz = ChipMilliHertz / 10;
        string chip = ChipName.Length > 0 ? ChipName + " at " + (centiHertz / 100).ToString() + "." + (centiHertz / 10 % 10).ToString() + (centiHertz % 10).ToString() + " Hz"
            : _sampler.MetUnknownChip ? "a chip answers, but it is not a supported IMU" : "no IMU found";
        string speed = IlPerSecond > 0 ? IlPerSecond.ToString() + " IL/s, load " + LoadPercent.ToString() + "%" : "speed and load not measured";
        return chip + "; " + speed + "; " + FreeHeapBytes.ToString() + " bytes free; " + _sampler.Faults.Total.ToString() + " sensor faults";
    }

    /// <summary>The recognisers' usual work: array reads, a multiply-add and a loop.</summary>
    private static int Spin(int[] terms, int passes)
    {
        int sum = 0;
        for (int i = 0; i < passes; i++)
        {
            sum += (terms[i] * terms[i]) + (i >> 1);
        }

        return sum;
    }

    private void MeasureSpeed()
    {
        // Starting and ending just after a tick makes the span exact. It is too short to leave the node behind.
        bool ticks = SpinUntil(_clock.Milliseconds + 1) > 0;
        long began = _clock.Milliseconds;
        _speedBatches = ticks ? SpinUntil(began + SpeedMilliseconds) : 0;
        _loadSince = _clock.Milliseconds;
        _speedMilliseconds = _loadSince - began;
        long perSecond = _speedBatches == 0 ? 0 : _speedBatches * (IlPerBatch * 1000) / _speedMilliseconds;
        IlPerSecond = perSecond > int.MaxValue ? int.MaxValue : (int)perSecond;
        _idleBatches = 0;
        _isSpeedMeasured = true;
    }

    /// <summary>Returns the batches done, or 0 if the clock stands still.</summary>
    private int SpinUntil(long until)
    {
        long began = _clock.Milliseconds;
        int batches = 0;
        for (long now = began; now < until; now = _clock.Milliseconds)
        {
            _terms[0] = Spin(_terms, PassesPerBatch) & 1;
            if (++batches > MaxBatchesPerTick && now == began)
            {
                return 0;
            }
        }

        return batches;
    }
}
