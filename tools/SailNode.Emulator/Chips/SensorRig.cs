using SailNode.Drivers;
using SailNode.Firmware;
using SailNode.Recordings;

namespace SailNode.Emulator.Chips;

/// <summary>
/// The hardware that a sampler needs: a simulated chip on its bus, moved by a recording, and a clock with an ESP32's
/// 10 ms tick. Time passes only in sleep and on the bus. The wearer holds the first pose until <see cref="Begin"/>,
/// and rests after the last row.
/// </summary>
internal sealed class SensorRig : IClock, IDisposable
{
    private const long Millisecond = 1_000_000;
    private const long Tick = 10 * Millisecond;

    // Longer than any time between drains, so that the node meets it.
    private const long SilenceTime = 120 * Millisecond;

    private readonly Wearer _wearer;
    private readonly SimulatedChip[] _chips;
    private readonly SimulatedBus _i2c;
    private readonly SimulatedBus _spi;
    private readonly SimulatedBus _gyroBus;
    private readonly IEnumerator<PlannedFault> _faults;
    private readonly bool _hasBias;
    private long _now;
    private long _faultAt = long.MaxValue;
    private int _resets;

    /// <exception cref="InputException">The chip has no such bus.</exception>
    public SensorRig(IEnumerable<Sample> samples, SensorOptions options)
    {
        if (options.IsOnSpi && !options.Chip.HasSpi)
        {
            throw new InputException($"{options.Chip.Name} has no SPI; use --bus i2c or another --chip");
        }

        _chips = options.Chip.Build(options);
        Array.ForEach(_chips, chip => chip.PowerUp(0));
        int onSpi = options.IsOnSpi ? 1 : 0;
        _spi = new SimulatedBus(true, _chips[..onSpi], Spend);
        _i2c = new SimulatedBus(false, _chips[onSpi..], Spend);
        _gyroBus = options.IsOnSpi ? _spi : _i2c;
        _faults = options.Faults.GetEnumerator();
        _hasBias = options.GyroBias != 0;
        _wearer = new Wearer(samples);
        Finder = new ImuFinder(I2c, Spi);
    }

    public IRegisterBus I2c => _i2c;

    /// <summary>Null unless the chip is on SPI.</summary>
    public IRegisterBus? Spi => _gyroBus == _spi ? _spi : null;

    public ImuFinder Finder { get; }

    public long Milliseconds => _now / Tick * (Tick / Millisecond);

    /// <summary>Now, on the recording's clock; its first row's time until <see cref="Begin"/>.</summary>
    public double Time => _wearer.TimeOf(_now);

    /// <summary>When the gyro took its latest sample, on the recording's clock.</summary>
    public double SampleTime => _wearer.TimeOf(_chips[0].SampledAt);

    /// <summary>
    /// <see cref="Time"/>, or the time of a later row that a reading was interpolated towards:
    /// what the node sends now depends on no row after this.
    /// </summary>
    public double CausalTime => Math.Max(Time, _wearer.SeenUntil);

    /// <summary>Whether the gyro has read anything but its own noise so far.</summary>
    public bool HasGyroSignal => _hasBias || _wearer.HasTurned;

    /// <summary>Whether the recording and the rest after it have been played.</summary>
    public bool IsOver => _wearer.IsOverAt(_now);

    /// <summary>Makes the chip's next sample the recording's first. Only the first call counts.</summary>
    public void Begin()
    {
        if (_wearer.Origin is null)
        {
            _wearer.Origin = _chips[0].NextSampleAt is var next and not long.MaxValue ? next : _now;
            PlanNextFault();
        }
    }

    /// <summary>Wakes on a tick, as the runtime does.</summary>
    public void Sleep(int milliseconds)
    {
        if (milliseconds > 0)
        {
            Spend((((Milliseconds + milliseconds) * Millisecond) + Tick - 1) / Tick * Tick - _now);
        }
    }

    public void Dispose()
    {
        _wearer.Dispose();
        _faults.Dispose();
    }

    /// <summary>Lets samples and faults happen in the order of their times.</summary>
    private long Spend(long nanoseconds)
    {
        _now += nanoseconds;
        while (true)
        {
            SimulatedChip next = _chips[^1].NextSampleAt < _chips[0].NextSampleAt ? _chips[^1] : _chips[0];
            if (Math.Min(next.NextSampleAt, _faultAt) > _now)
            {
                return _now;
            }

            if (next.NextSampleAt < _faultAt)
            {
                next.TakeSample(_wearer);
            }
            else
            {
                Inject(_faults.Current.Kind, _faultAt);
                PlanNextFault();
            }
        }
    }

    private void PlanNextFault() => _faultAt = _faults.MoveNext() ? _wearer.Origin!.Value + (long)(_faults.Current.Seconds * 1e9) : long.MaxValue;

    private void Inject(SensorFault kind, long now)
    {
        switch (kind)
        {
            case SensorFault.Nack:
                _gyroBus.SilentUntil = now + SilenceTime;
                break;
            case SensorFault.StuckBus:
                _gyroBus.IsStuck = true;
                break;
            case SensorFault.Overflow:
                _chips[0].Flood();
                break;
            case SensorFault.PartialFrame:
                _chips[^1].Tear(now);
                break;
            case SensorFault.ChipReset:
                // The two chips of a pair take turns.
                _chips[_resets++ % _chips.Length].PowerUp(now);
                break;
            case SensorFault.Frozen:
                _chips[0].Freeze();
                break;
        }
    }
}
