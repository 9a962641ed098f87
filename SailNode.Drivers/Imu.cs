namespace SailNode.Drivers;

/// <summary>
/// One accelerometer and gyro. A driver is a register map, a start sequence and a FIFO drain; it never sleeps or
/// allocates. Once <see cref="Fault"/> is set, nothing happens until <see cref="BeginStart"/> or <see cref="RestartFifo"/>.
/// </summary>
public abstract class Imu
{
    /// <summary>What <see cref="ContinueStart"/> returns once the chip is running.</summary>
    public const int Started = 0;

    /// <summary>The most frames in one burst.</summary>
    public const int MaxFrames = 16;

    /// <summary>What a start step returns to be run again shortly.</summary>
    private protected const int NotYet = -1;

    private const int NotYetMilliseconds = 20;
    private const int MaxNotYets = 25;

    // A reader may take the six bytes of a frame's last three axes as one long.
    private const int SpareBytes = 2;

    // Fields, since every drain reads them and a property costs more IL.
    private protected readonly RegisterPort Port;
    private protected readonly byte[] Burst;

    private readonly int _idRegister;
    private readonly int _id;
    private readonly bool _isSpi;
    private int _step;
    private int _notYets;

    private protected Imu(string name, RegisterPort port, int idRegister, int id, FrameFormat format)
    {
        Name = name;
        Port = port;
        Format = format;
        Burst = new byte[(MaxFrames * format.Bytes) + SpareBytes];
        _idRegister = idRegister;
        _id = id;
        _isSpi = port.IsSpi;
    }

    public string Name { get; }

    public FrameFormat Format { get; }

    /// <summary>The frames of the latest <see cref="Drain"/>.</summary>
    public byte[] Frames => Burst;

    public SensorFault Fault => Port.Fault;

    /// <summary>The longest time between drains that loses nothing of the signal.</summary>
    public virtual int MaxDrainMilliseconds => 100;

    /// <summary>Clears the fault and goes back to the first start step, provided that the same chip still answers.</summary>
    public void BeginStart()
    {
        Port.Fault = SensorFault.None;
        _step = 0;
        _notYets = 0;
        CheckIdentity();
    }

    /// <summary>Takes one start step; returns the milliseconds to wait before the next, or <see cref="Started"/>.</summary>
    public int ContinueStart()
    {
        int wait = StartStep(_step);
        if (wait != NotYet)
        {
            _step++;
            return wait;
        }

        if (++_notYets > MaxNotYets)
        {
            Fail(SensorFault.Frozen);
        }

        return NotYetMilliseconds;
    }

    /// <summary>Clears the fault, and empties and starts the FIFO of a chip that still has its settings.</summary>
    public void RestartFifo()
    {
        Port.Fault = SensorFault.None;
        CheckSettings();
        ResetFifo();
    }

    /// <summary>Reads up to <see cref="MaxFrames"/> frames in one burst; returns how many, and 0 on a fault.</summary>
    public int Drain() => _isSpi ? Confirm(ReadFifo()) : ReadFifo();

    /// <summary>Sets <see cref="Fault"/> to what seems wrong, unless a lost chip or lost settings explain it. Returns no frames: 0.</summary>
    public int Fail(SensorFault symptom)
    {
        CheckSettings();
        if (Port.Fault == SensorFault.None)
        {
            Port.Fault = symptom;
        }

        return 0;
    }

    /// <summary>Returns the milliseconds to wait after this step, <see cref="NotYet"/> or <see cref="Started"/>.</summary>
    private protected abstract int StartStep(int step);

    /// <summary>Reads back a setting that differs from its value after a reset.</summary>
    private protected abstract bool HasSettings();

    private protected abstract void ResetFifo();

    private protected abstract int ReadFifo();

    /// <summary>SPI has no acknowledgement: a loose wire reads as data.</summary>
    private int Confirm(int frames)
    {
        CheckSettings();
        return Port.Fault == SensorFault.None ? frames : 0;
    }

    private void CheckSettings()
    {
        if (!HasSettings() && CheckIdentity())
        {
            Port.Fault = SensorFault.ChipReset;
        }
    }

    private bool CheckIdentity()
    {
        // On SPI, zeros mean a data line that is held low, and anything else that nobody drives it.
        int id = Port.Read(_idRegister);
        if (id != _id && Port.Fault == SensorFault.None)
        {
            Port.Fail(id == 0 && _isSpi ? BusStatus.Stuck : BusStatus.Nack);
        }

        return Port.Fault == SensorFault.None;
    }
}
