namespace SailNode.Drivers;

/// <summary>
/// The registers of one chip. After a failure it does nothing until <see cref="Fault"/> is cleared, so a sequence
/// needs one check at its end, and waits only once for a stuck bus.
/// </summary>
internal sealed class RegisterPort
{
    /// <summary>A field, since every transaction reads it and a property costs more IL.</summary>
    public SensorFault Fault;

    private const int SpiReadBit = 0x80;

    private readonly IRegisterBus _bus;
    private readonly int _address;
    private readonly int _readBit;
    private readonly byte[] _one = new byte[1];

    private RegisterPort(IRegisterBus bus, int address, int readBit)
    {
        _bus = bus;
        _address = address;
        _readBit = readBit;
    }

    public bool IsSpi => _readBit != 0;

    public static RegisterPort OnI2c(IRegisterBus bus, int address) => new(bus, address, 0);

    public static RegisterPort OnSpi(IRegisterBus bus) => new(bus, 0, SpiReadBit);

    public bool TryRead(int register, byte[] buffer, int count)
    {
        if (Fault != SensorFault.None)
        {
            return false;
        }

        BusStatus status = _bus.Read(_address, register | _readBit, buffer, count);
        return status == BusStatus.Ok || Fail(status);
    }

    /// <summary>The register's value, or -1 after a failure.</summary>
    public int Read(int register) => TryRead(register, _one, 1) ? _one[0] : -1;

    public void Write(int register, int value)
    {
        if (Fault == SensorFault.None)
        {
            BusStatus status = _bus.Write(_address, register, value);
            _ = status == BusStatus.Ok || Fail(status);
        }
    }

    /// <summary>Sets the fault that a status stands for, and frees a stuck bus. Returns false.</summary>
    public bool Fail(BusStatus status)
    {
        Fault = SensorFault.Nack;
        if (status == BusStatus.Stuck)
        {
            Fault = SensorFault.StuckBus;
            _bus.Reset();
        }

        return false;
    }
}
