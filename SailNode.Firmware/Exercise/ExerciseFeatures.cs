using SailNode.Dsp;

namespace SailNode.Firmware.Exercise;

/// <summary>Turns samples and their attitude into the network's inputs, every 60 ms, and notices rest.</summary>
public sealed class ExerciseFeatures
{
    public const int SamplesPerFrame = 6;
    public const int Count = 32;

    /// <summary>The first inputs, which are the same however the sensor is turned on the body.</summary>
    public const int UnturnedCount = 17;

    /// <summary>Stillness for this many frames is rest.</summary>
    internal const int RestFrames = 25;

    // How long the integrals, the means and the peaks remember.
    private const int LeakFrames = 14;
    private const int MeanFrames = 27;
    private const int PeakFrames = 54;

    private const int StillAcceleration = Units.OneG / 12;
    private const int StillTurn = 20 * Units.OneDegreePerSecond;

    private readonly FrameAverager _averager = new(SamplesPerFrame);
    private readonly int[] _recent = new int[3];
    private readonly int[] _swing = new int[3];
    private int _verticalSum;
    private int _frames;
    private int _stillFrames = RestFrames;

    private int _vertical, _verticalOffset, _climb, _height;
    private int _force, _sideways, _turn, _change, _jerk;
    private int _lastX, _lastY, _lastZ;
    private int _meanVertical, _meanSideways, _meanTurn, _meanJerk, _meanChange;
    private int _peakForce, _peakLightness, _peakRise, _peakDrop, _peakTurn;
    private int _usualUpX, _usualUpY, _usualUpZ;

    /// <summary>Whether the latest frame shows movement.</summary>
    public bool IsMoving => _stillFrames == 0;

    public bool IsResting => _stillFrames >= RestFrames;

    /// <summary>Takes a sample that <paramref name="attitude"/> has seen; true when it completes a frame.</summary>
    public bool TryAdd(int ax, int ay, int az, int gx, int gy, int gz, AttitudeFilter attitude)
    {
        _verticalSum += attitude.Vertical;
        if (!_averager.TryAdd(ax, ay, az, gx, gy, gz))
        {
            return false;
        }

        Measure(_averager.Frame);
        Remember(attitude);
        return true;
    }

    /// <summary>Writes the latest frame's <see cref="Count"/> inputs, each within ±127.</summary>
    public void WriteTo(int[] inputs, AttitudeFilter attitude)
    {
        inputs[0] = Compander.Compress(_vertical >> 4);
        inputs[1] = Compander.Compress((_force - Units.OneG) >> 4);
        inputs[2] = Compander.Compress(_climb / 14);
        inputs[3] = Compander.Compress(_height / 96);
        inputs[4] = Level(_sideways >> 4);
        inputs[5] = Level(_turn >> 4);
        inputs[6] = Level(_change >> 3);
        inputs[7] = Level(_meanVertical >> 3);
        inputs[8] = Level(_meanSideways >> 3);
        inputs[9] = Level(_meanTurn >> 3);
        inputs[10] = Level(_meanJerk / 5);
        inputs[11] = Level(_meanChange >> 3);
        inputs[12] = Level(_peakForce >> 4);
        inputs[13] = Level(_peakLightness >> 2);
        inputs[14] = Level(_peakRise / 14);
        inputs[15] = Level(_peakDrop / 96);
        inputs[16] = Level(_peakTurn >> 4);

        int[] frame = _averager.Frame, recent = _recent;
        for (int axis = 0; axis < 3; axis++)
        {
            inputs[17 + axis] = Compander.Compress((frame[axis] - recent[axis]) >> 4);
            inputs[20 + axis] = Compander.Compress(frame[3 + axis] >> 4);
            inputs[23 + axis] = Level(_swing[axis] >> 3);
        }

        inputs[26] = attitude.UpX >> 6;
        inputs[27] = attitude.UpY >> 6;
        inputs[28] = attitude.UpZ >> 6;
        inputs[29] = _usualUpX >> 6;
        inputs[30] = _usualUpY >> 6;
        inputs[31] = _usualUpZ >> 6;
    }

    /// <summary>A size, centred so that the network's inputs have both signs.</summary>
    private static int Level(int size) => (2 * Compander.Compress(size)) - DenseLayer.MaxInput;

    private static int Length(long x, long y, long z) => IntMath.Sqrt((x * x) + (y * y) + (z * z));

    private static int Hold(int peak, int value) => value > peak ? value : peak - ((peak + PeakFrames - 1) / PeakFrames);

    private void Measure(int[] frame)
    {
        int x = frame[0], y = frame[1], z = frame[2];
        int[] recent = _recent;
        if (_frames == 0)
        {
            recent[0] = _lastX = x;
            recent[1] = _lastY = y;
            recent[2] = _lastZ = z;
        }

        _vertical = _verticalSum / SamplesPerFrame;
        _verticalSum = 0;
        _force = Length(x, y, z);
        long lift = _vertical + Units.OneG;
        _sideways = IntMath.Sqrt(((long)_force * _force) - (lift * lift));
        _turn = Length(frame[3], frame[4], frame[5]);
        _change = Length(x - (recent[0] += (x - recent[0]) / 5), y - (recent[1] += (y - recent[1]) / 5), z - (recent[2] += (z - recent[2]) / 5));
        _jerk = IntMath.Abs(x - _lastX) + IntMath.Abs(y - _lastY) + IntMath.Abs(z - _lastZ);
        _lastX = x;
        _lastY = y;
        _lastZ = z;

        // Leaky integrals: about the vertical speed and the change of height over the last second.
        _verticalOffset += _vertical - (_verticalOffset >> 6);
        _climb += _vertical - (_verticalOffset >> 6) - (_climb / LeakFrames);
        _height += _climb - (_height / LeakFrames);

        bool isStill = _change < StillAcceleration && _turn < StillTurn;
        _stillFrames = isStill ? IntMath.Min(_stillFrames + 1, RestFrames) : 0;
    }

    private void Remember(AttitudeFilter attitude)
    {
        // Plain means at first, so that a fresh start looks like the motion that follows it.
        int span = _frames < MeanFrames ? ++_frames : _frames;
        _meanVertical += (IntMath.Abs(_vertical) - _meanVertical) / span;
        _meanSideways += (_sideways - _meanSideways) / span;
        _meanTurn += (_turn - _meanTurn) / span;
        _meanJerk += (_jerk - _meanJerk) / span;
        _meanChange += (_change - _meanChange) / span;
        int[] frame = _averager.Frame, recent = _recent, swing = _swing;
        for (int axis = 0; axis < 3; axis++)
        {
            swing[axis] += (IntMath.Abs(frame[axis] - recent[axis]) - swing[axis]) / span;
        }

        _usualUpX += (attitude.UpX - _usualUpX) / span;
        _usualUpY += (attitude.UpY - _usualUpY) / span;
        _usualUpZ += (attitude.UpZ - _usualUpZ) / span;
        _peakForce = Hold(_peakForce, _force - Units.OneG);
        _peakLightness = Hold(_peakLightness, -_vertical);
        _peakRise = Hold(_peakRise, _climb);
        _peakDrop = Hold(_peakDrop, -_height);
        _peakTurn = Hold(_peakTurn, _turn);
    }
}
