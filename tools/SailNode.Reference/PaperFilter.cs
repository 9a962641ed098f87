using SailNode.Dsp;

namespace SailNode.Reference;

/// <summary>The published method's front end: a 5 Hz low-pass, and each axis's mean and variance over 133 ms.</summary>
public sealed class PaperFilter
{
    public const int Axes = 6;
    public const int StepSamples = 13;
    public const int SpotterInputs = 2 * Axes;

    // One pole at 5 Hz, of 256.
    private const int Smoothing = 69;

    // Makes 1 g weigh as much as 256 deg/s.
    private const int Scale = 16;

    private readonly int[] _raw = new int[Axes];
    private readonly int[] _filtered = new int[Axes];
    private readonly int[] _sums = new int[Axes];
    private readonly int[] _squares = new int[Axes];
    private int _count;

    /// <summary>The latest low-passed sample.</summary>
    public int[] Vector { get; } = new int[Axes];

    /// <summary>Takes a sample; true when it ends a step and the spotter's inputs have been written.</summary>
    public bool TryAdd(int ax, int ay, int az, int gx, int gy, int gz, int[] spotterInputs)
    {
        _raw[0] = ax;
        _raw[1] = ay;
        _raw[2] = az;
        _raw[3] = gx;
        _raw[4] = gy;
        _raw[5] = gz;
        for (int axis = 0; axis < Axes; axis++)
        {
            _filtered[axis] += (_raw[axis] - _filtered[axis]) * Smoothing / 256;
            int value = Vector[axis] = _filtered[axis] / Scale;
            _sums[axis] += value;
            _squares[axis] += value * value;
        }

        if (++_count < StepSamples)
        {
            return false;
        }

        for (int axis = 0; axis < Axes; axis++)
        {
            long sum = _sums[axis];
            spotterInputs[axis] = _sums[axis] / StepSamples;
            spotterInputs[Axes + axis] = (int)((_squares[axis] - (sum * sum / StepSamples)) / StepSamples);
            _sums[axis] = 0;
            _squares[axis] = 0;
        }

        Compander.Compress(spotterInputs, SpotterInputs);
        _count = 0;
        return true;
    }
}
