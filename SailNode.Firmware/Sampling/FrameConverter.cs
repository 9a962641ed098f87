using System;
using SailNode.Drivers;
using SailNode.Dsp;

namespace SailNode.Firmware.Sampling;

/// <summary>
/// Turns a chip's frames into samples in <see cref="Units"/>: at 100 Hz, in the node's axes, without the gyro's bias.
/// </summary>
/// <remarks>
/// The high bytes of three axes share one long and their low bytes another, each byte in a 16-bit lane. Weighting two
/// frames by 256ths cannot overflow a lane, so one multiply-add interpolates three axes, whatever the byte order.
/// High bytes are offset by 128 to keep the lanes positive. The result is within one step of the exact one.
/// </remarks>
internal sealed class FrameConverter
{
    private const long LowBytes = 0x00FF_00FF_00FF;
    private const long ByteSigns = 0x0080_0080_0080;
    private const long WordSigns = 0x8000_8000_8000;
    private const int LaneBits = 16;
    private const int OneFrame = 1 << 16;
    private const int GainBits = 12;

    // Noise never lets an accelerometer's three axes repeat this often in a row.
    private const int FrozenFrames = 5;

    // A gyro stuck in mid-turn could pass for a gesture, and no limb turns that evenly, so it is given less time.
    private const int TurningRepeatWeight = 8;

    private readonly ISampleSink _sink;
    private readonly byte[] _frames;
    private readonly int _frameBytes;
    private readonly int _accelerationAt;
    private readonly int _turnOffset;
    private readonly bool _isLittleEndian;
    private readonly FrameFormat _format;

    // By node axis; fields cost less IL than array elements.
    private readonly int _laneX;
    private readonly int _laneY;
    private readonly int _laneZ;
    private readonly int _accelerationGainX;
    private readonly int _accelerationGainY;
    private readonly int _accelerationGainZ;
    private readonly int _turnGainX;
    private readonly int _turnGainY;
    private readonly int _turnGainZ;
    private int _turnZeroX;
    private int _turnZeroY;
    private int _turnZeroZ;

    private long _accelerationHigh;
    private long _accelerationLow;
    private long _turnHigh;
    private long _turnLow;

    // Where the next sample lies between the latest frame (0) and the coming one (OneFrame).
    private int _phase = OneFrame;
    private int _framesPerSample;
    private int _turnRepeats;
    private int _frameRepeats;
    private int _accelerationRepeats;

    public FrameConverter(FrameFormat format, byte[] frames, Mounting mounting, ISampleSink sink)
    {
        _frames = frames;
        _frameBytes = format.Bytes;
        _accelerationAt = format.AccelerationAt;
        _turnOffset = format.TurnAt - format.AccelerationAt;
        _isLittleEndian = !format.IsBigEndian;
        _format = format;

        const int accelerationGain = Units.OneG / FrameFormat.StepsPerG;
        int turnGain = (int)((((long)format.TurnStepMicroDegrees * Units.OneDegreePerSecond << GainBits) + 500_000) / 1_000_000);
        _laneX = LaneBits * mounting.SourceOf(0);
        _laneY = LaneBits * mounting.SourceOf(1);
        _laneZ = LaneBits * mounting.SourceOf(2);
        _accelerationGainX = accelerationGain * mounting.AccelerationSign(0);
        _accelerationGainY = accelerationGain * mounting.AccelerationSign(1);
        _accelerationGainZ = accelerationGain * mounting.AccelerationSign(2);
        _turnGainX = turnGain * mounting.TurnSign(0);
        _turnGainY = turnGain * mounting.TurnSign(1);
        _turnGainZ = turnGain * mounting.TurnSign(2);

        int widestTurn = (turnGain << (15 - GainBits)) + ((format.MaxBiasDegrees + 1) * Units.OneDegreePerSecond);
        _sink = widestTurn > Units.MaxTurnRate ? new TurnLimiter(sink) : sink;
        SetRate(format.MilliHertz);
        SetBias(new int[3]);
    }

    /// <summary>The latest frame's x, y and z, in the chip's axes and steps, as three 16-bit lanes offset by half their range.</summary>
    public long RawAcceleration => (_accelerationHigh << 8) | _accelerationLow;

    public long RawTurn => (_turnHigh << 8) | _turnLow;

    public void SetRate(int milliHertz) => _framesPerSample = (int)((long)milliHertz * OneFrame / (1000 * Units.SamplesPerSecond));

    /// <param name="bias">By chip axis, in the units of <see cref="RestDetector.Bias"/>.</param>
    public void SetBias(int[] bias)
    {
        _turnZeroX = ZeroOf(bias[_laneX / LaneBits], _turnGainX);
        _turnZeroY = ZeroOf(bias[_laneY / LaneBits], _turnGainY);
        _turnZeroZ = ZeroOf(bias[_laneZ / LaneBits], _turnGainZ);
    }

    /// <summary>Makes the next frame a sample as it is, so that nothing is interpolated across a gap.</summary>
    public void Restart()
    {
        _phase = OneFrame;
        _turnRepeats = 0;
        _frameRepeats = 0;
        _accelerationRepeats = 0;
    }

    /// <summary>Hands a burst to the sink; false, leaving the rest, as soon as the readings prove to be frozen.</summary>
    public bool TryConvert(int frames)
    {
        int phase = _phase;
        long accelerationBefore = _accelerationLow;
        int end = frames * _frameBytes;
        for (int at = _accelerationAt; at < end; at += _frameBytes)
        {
            long acceleration = BitConverter.ToInt64(_frames, at);
            long turn = BitConverter.ToInt64(_frames, at + _turnOffset);
            long accelerationHigh, accelerationLow, turnHigh, turnLow;
            if (_isLittleEndian)
            {
                accelerationHigh = ((acceleration >> 8) & LowBytes) ^ ByteSigns;
                accelerationLow = acceleration & LowBytes;
                turnHigh = ((turn >> 8) & LowBytes) ^ ByteSigns;
                turnLow = turn & LowBytes;
            }
            else
            {
                accelerationHigh = (acceleration & LowBytes) ^ ByteSigns;
                accelerationLow = (acceleration >> 8) & LowBytes;
                turnHigh = (turn & LowBytes) ^ ByteSigns;
                turnLow = (turn >> 8) & LowBytes;
            }

            if (turnLow == _turnLow && turnHigh == _turnHigh)
            {
                if (IsFrozen(accelerationLow == _accelerationLow && accelerationHigh == _accelerationHigh))
                {
                    return false;
                }
            }
            else
            {
                _turnRepeats = 0;
            }

            for (; phase <= OneFrame; phase += _framesPerSample)
            {
                long now = phase >> 8;
                long before = 256 - now;
                acceleration = ((_accelerationHigh * before) + (accelerationHigh * now) + ((((_accelerationLow * before) + (accelerationLow * now)) >> 8) & LowBytes)) ^ WordSigns;
                turn = (_turnHigh * before) + (turnHigh * now) + ((((_turnLow * before) + (turnLow * now)) >> 8) & LowBytes);
                _sink.Add(
                    (short)(acceleration >> _laneX) * _accelerationGainX,
                    (short)(acceleration >> _laneY) * _accelerationGainY,
                    (short)(acceleration >> _laneZ) * _accelerationGainZ,
                    (((ushort)(turn >> _laneX) * _turnGainX) + _turnZeroX) >> GainBits,
                    (((ushort)(turn >> _laneY) * _turnGainY) + _turnZeroY) >> GainBits,
                    (((ushort)(turn >> _laneZ) * _turnGainZ) + _turnZeroZ) >> GainBits);
            }

            phase -= OneFrame;
            _accelerationHigh = accelerationHigh;
            _accelerationLow = accelerationLow;
            _turnHigh = turnHigh;
            _turnLow = turnLow;
        }

        _phase = phase;
        if (_accelerationLow != accelerationBefore)
        {
            _accelerationRepeats = 0;
            return true;
        }

        return _format.IsAccelerationCoarse || !IsAccelerationFrozen(end);
    }

    // Takes off the lane's offset and the bias, and adds half a unit so that the shift rounds.
    private static int ZeroOf(int bias, int gain) => (1 << (GainBits - 1)) - (0x8000 * gain) - ((bias * gain) >> RestDetector.BiasBits);

    /// <summary>Goes over a burst that ended as the one before it did, which is too rare to test each frame for.</summary>
    private bool IsAccelerationFrozen(int end)
    {
        long last = BitConverter.ToInt64(_frames, end - _frameBytes + _accelerationAt);
        for (int at = _accelerationAt; at < end; at += _frameBytes)
        {
            _accelerationRepeats = (BitConverter.ToInt64(_frames, at) ^ last) << LaneBits == 0 ? _accelerationRepeats + 1 : 0;
        }

        return _accelerationRepeats >= FrozenFrames;
    }

    private bool IsFrozen(bool accelerationRepeatsToo)
    {
        _frameRepeats = !accelerationRepeatsToo ? 0 : _turnRepeats == 0 ? 1 : _frameRepeats + 1;

        // High bytes from 0x7C to 0x83 are rates within about 60 deg/s.
        bool isTurning = ((_turnHigh - 0x007C_007C_007C) & ~0x0007_0007_0007) != 0;
        _turnRepeats += isTurning ? TurningRepeatWeight : 1;
        return _turnRepeats >= _format.FrozenTurnFrames || _frameRepeats >= FrozenFrames;
    }
}
