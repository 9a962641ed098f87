namespace SailNode.Drivers;

/// <summary>Finds out which chip is wired to the node, by reading alone: other chips share its addresses.</summary>
public sealed class ImuFinder
{
    private readonly RegisterPort? _spi;
    private readonly RegisterPort? _accelerometer;
    private readonly RegisterPort[] _i2c = new RegisterPort[0];

    /// <param name="i2c">The I2C bus, if one is wired.</param>
    /// <param name="spi">The chip select of an SPI bus, if one is wired. An L3G4200D on SPI needs both.</param>
    public ImuFinder(IRegisterBus? i2c, IRegisterBus? spi)
    {
        _spi = spi == null ? null : RegisterPort.OnSpi(spi);
        if (i2c != null)
        {
            _accelerometer = RegisterPort.OnI2c(i2c, Mma7660L3g4200d.AccelerometerAddress);
            _i2c = new[] { RegisterPort.OnI2c(i2c, 0x68), RegisterPort.OnI2c(i2c, 0x69), RegisterPort.OnI2c(i2c, 0x6A), RegisterPort.OnI2c(i2c, 0x6B) };
        }
    }

    /// <summary>Why the latest search found nothing: <see cref="SensorFault.Nack"/> or <see cref="SensorFault.StuckBus"/>.</summary>
    public SensorFault Fault { get; private set; }

    /// <summary>Whether the latest search met a chip at an IMU's I2C address that no driver knows.</summary>
    public bool MetUnknownChip { get; private set; }

    /// <summary>The driver of the first chip that is known, or null. It allocates only when it succeeds.</summary>
    public Imu? Find()
    {
        Fault = SensorFault.Nack;
        MetUnknownChip = false;
        if (_accelerometer != null)
        {
            _accelerometer.Fault = SensorFault.None;
        }

        Imu? imu = _spi == null ? null : MpuOrPair(_spi) ?? Lsm6OrQmi(_spi);
        for (int i = 0; imu == null && i < _i2c.Length && Fault != SensorFault.StuckBus; i++)
        {
            RegisterPort port = _i2c[i];
            port.Fault = SensorFault.None;
            imu = i < 2 ? MpuOrPair(port) : Lsm6OrQmi(port);
            MetUnknownChip |= imu == null && port.Fault == SensorFault.None;
            Fault = port.Fault == SensorFault.StuckBus ? port.Fault : Fault;
        }

        return imu;
    }

    private static Imu? Lsm6OrQmi(RegisterPort port) => Lsm6.Identify(port) ?? Qmi8658.Identify(port);

    // The MPU goes first: at the gyro's ID register it keeps a factory trim, which can be any value.
    private Imu? MpuOrPair(RegisterPort port) => Mpu.Identify(port) ?? Mma7660L3g4200d.Identify(port, _accelerometer);
}
