using System.Numerics;

namespace SailNode.Emulator.Chips;

/// <summary>A chip as the bus sees it: registers, and a clock of its own that takes samples. Times are nanoseconds.</summary>
internal abstract class SimulatedChip(int address, double clockErrorPercent)
{
    protected const long Millisecond = 1_000_000;

    /// <summary>How long a FIFO's count shows only part of the newest frame.</summary>
    private const long FrameWriteTime = 20_000;

    /// <summary>What a gyro that is not ready yet adds to its readings, in deg/s.</summary>
    private static readonly Vector3 StartUpError = new(300, -200, 250);

    private double _hertz;
    private long _period;
    private long _busyUntil;
    private bool _isTearPending;
    private int _freezes;

    public int Address { get; } = address;

    public long NextSampleAt { get; private set; } = long.MaxValue;

    public long SampledAt { get; private set; }

    /// <summary>A chip without a FIFO leaves it empty.</summary>
    protected abstract ByteFifo Fifo { get; }

    protected virtual Transducer? Accelerometer => null;

    protected virtual Transducer? Gyro => null;

    protected byte[] Registers { get; } = new byte[128];

    protected long Now { get; private set; }

    protected long GyroReadyAt { get; set; }

    /// <summary>The rate that the registers ask for; 0 while the chip sleeps.</summary>
    protected abstract double Hertz { get; }

    /// <summary>How many bytes a read that is cut short takes from the FIFO.</summary>
    protected virtual int TornBytes => 5;

    protected bool IsResetting => Now < _busyUntil;

    protected bool IsWritingFrame => Now - SampledAt < FrameWriteTime;

    public void TakeSample(Wearer wearer)
    {
        Now = SampledAt = NextSampleAt;
        NextSampleAt += _period;
        (Vector3 acceleration, Vector3 turn) = wearer.At(Now);
        Measure(acceleration, Now < GyroReadyAt ? turn + StartUpError : turn);
        Store();
        if (_isTearPending && Fifo.Count > TornBytes)
        {
            _isTearPending = false;
            Fifo.Skip(TornBytes);
        }
    }

    /// <param name="command">The register byte, without SPI's read bit.</param>
    /// <param name="bytes">Where the burst goes.</param>
    /// <param name="isSpi">Which bus it came on.</param>
    /// <param name="now">When.</param>
    public void Read(int command, Span<byte> bytes, bool isSpi, long now)
    {
        Now = now;
        (int register, bool advances) = Decode(command, isSpi);
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = ReadRegister(register);
            register = advances ? After(register) & 0x7F : register;
        }
    }

    public void Write(int command, byte value, bool isSpi, long now)
    {
        Now = now;
        if (!IsResetting)
        {
            WriteRegister(Decode(command, isSpi).Register, value);
            Retime();
        }
    }

    /// <summary>Power comes on, or comes back.</summary>
    public void PowerUp(long now)
    {
        Now = now;
        Reset(0);
        Retime();
    }

    /// <summary>Leaves the FIFO as a node that stalled would find it.</summary>
    public void Flood()
    {
        for (int before = -1; Fifo.Count > before;)
        {
            before = Fifo.Count;
            Store();
        }
    }

    /// <summary>Takes part of a frame, as a read that is cut short does.</summary>
    public virtual void Tear(long now) => _isTearPending = true;

    /// <summary>The readings stay as they are until the chip is reset: both sensors', the gyro's and the accelerometer's, in turn.</summary>
    public void Freeze()
    {
        int turn = _freezes++ % 3;
        Gyro?.IsFrozen = turn != 2 || Accelerometer is null;
        Accelerometer?.IsFrozen = turn != 1;
    }

    /// <summary>Puts the registers back to their defaults, and ignores writes for a while.</summary>
    protected void Reset(long duration)
    {
        _busyUntil = Now + duration;
        Array.Clear(Registers);
        Fifo.Clear();
        Gyro?.IsFrozen = false;
        Accelerometer?.IsFrozen = false;
        LoadDefaults();
    }

    protected virtual void LoadDefaults()
    {
    }

    /// <summary>Updates the data registers from motion in g and deg/s.</summary>
    protected abstract void Measure(Vector3 acceleration, Vector3 turn);

    /// <summary>Adds the data registers to the FIFO, if it is on.</summary>
    protected abstract void Store();

    protected abstract byte ReadRegister(int register);

    protected abstract void WriteRegister(int register, byte value);

    protected virtual (int Register, bool Advances) Decode(int command, bool isSpi) => (command & 0x7F, true);

    /// <summary>The register that a burst reads next.</summary>
    protected virtual int After(int register) => register + 1;

    protected bool IsSet(int register, int bits) => (Registers[register] & bits) != 0;

    private void Retime()
    {
        if (Hertz != _hertz)
        {
            // Half a period is the mean wait for a clock that runs freely.
            _hertz = Hertz;
            _period = _hertz > 0 ? (long)Math.Round(1e9 / (_hertz * (1 + (clockErrorPercent / 100)))) : 0;
            NextSampleAt = _hertz > 0 ? Now + (_period / 2) : long.MaxValue;
        }
    }
}
