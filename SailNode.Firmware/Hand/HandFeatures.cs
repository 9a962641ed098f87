using System;
using SailNode.Dsp;

namespace SailNode.Firmware.Hand;

/// <summary>
/// Sums up each 0.2 s for the network: the mean of every axis, how much it shook, and the turn about the vertical.
/// Shaking is measured between parts of 40 ms, which keeps a toothbrush's 5 Hz and drops most of a sensor's noise.
/// </summary>
public sealed class HandFeatures
{
    public const int Count = (2 * Axes) + 1;
    public const int SamplesPerPart = 4;
    public const int SamplesPerFrame = SamplesPerPart * PartsPerFrame;

    private const int Axes = 6;
    private const int PartsPerFrame = 5;

    // Acceleration is linear, up to 1.6 g; the others are companded. The steps divide a frame's sums.
    private const int OneG = 80;
    private const int AccelerationStep = PartsPerFrame * Units.OneG / OneG;
    private const int TurnStep = PartsPerFrame * Units.OneDegreePerSecond / 3;
    private const int AccelerationShakeStep = PartsPerFrame * Units.OneG / 1000;
    private const int TurnShakeStep = PartsPerFrame * Units.OneDegreePerSecond / 6;

    private const int StillTurn = PartsPerFrame * 15 * Units.OneDegreePerSecond;
    private const int StillShake = PartsPerFrame * Units.OneG / 20;

    private readonly int[] _sums = new int[Axes];
    private readonly int[] _shakes = new int[Axes];
    private readonly int[] _previous = new int[Axes];
    private int _parts;
    private bool _hasPrevious;

    /// <summary>Whether the wrist hardly moved during the latest frame.</summary>
    public bool IsStill { get; private set; }

    /// <summary>Takes the mean of <see cref="SamplesPerPart"/> samples; true when that completes a frame.</summary>
    /// <param name="part">ax, ay, az, gx, gy, gz.</param>
    /// <param name="frame">Receives <see cref="Count"/> values within ±127.</param>
    public bool TryAdd(int[] part, int[] frame)
    {
        int[] sums = _sums, shakes = _shakes, previous = _hasPrevious ? _previous : part;
        for (int axis = 0; axis < Axes; axis++)
        {
            int value = part[axis], change = value - previous[axis];
            sums[axis] += value;
            shakes[axis] += change < 0 ? -change : change;
        }

        Array.Copy(part, _previous, Axes);
        _hasPrevious = true;
        if (++_parts < PartsPerFrame)
        {
            return false;
        }

        Finish(frame);
        return true;
    }

    /// <summary>Keeps the jump across a gap in the samples from counting as shaking.</summary>
    public void SkipGap() => _hasPrevious = false;

    private void Finish(int[] frame)
    {
        int[] sums = _sums, shakes = _shakes;
        int vertical = 0, turn = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            int up = frame[axis] = IntMath.Clamp(sums[axis] / AccelerationStep, -DenseLayer.MaxInput, DenseLayer.MaxInput);
            int rate = sums[axis + 3];
            frame[axis + 3] = Compander.Compress(rate / TurnStep);
            frame[axis + Axes] = Compander.Compress(shakes[axis] / AccelerationShakeStep);
            frame[axis + Axes + 3] = Compander.Compress(shakes[axis + 3] / TurnShakeStep);
            vertical += up * rate;
            turn += rate < 0 ? -rate : rate;
        }

        frame[2 * Axes] = Compander.Compress(vertical / (TurnStep * OneG));
        IsStill = turn < StillTurn && shakes[0] + shakes[1] + shakes[2] < StillShake;
        Array.Clear(sums, 0, Axes);
        Array.Clear(shakes, 0, Axes);
        _parts = 0;
    }
}
