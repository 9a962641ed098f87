using System;
using SailNode.Dsp;

namespace SailNode.Firmware.Gestures;

/// <summary>
/// The inputs of the checker's network: a whole movement, scaled to one length and one size, and how still the
/// hand was around it. Training calls the same code.
/// </summary>
public sealed class ShapeFeatures
{
    public const int Inputs = LevelsAt + 12;

    private const int TurnParts = 6;
    private const int AccelerationParts = 4;
    private const int SpreadsAt = 3 * (TurnParts + AccelerationParts);
    private const int LevelsAt = SpreadsAt + 9;
    private const int MaxSpreadFrames = 16;

    private readonly int[] _means = new int[6];

    /// <param name="history">What has been sensed.</param>
    /// <param name="newest">The age of the movement's last frame.</param>
    /// <param name="oldest">The age of the frame before its first.</param>
    /// <param name="lastCommand">The age at which the previous command ended.</param>
    /// <param name="features">Where to write.</param>
    public void Write(MotionHistory history, int newest, int oldest, int lastCommand, int[] features)
    {
        int level = history.MeanLevel(newest, oldest) + 1;
        WriteParts(history, newest, oldest, 3, TurnParts, features, 0);
        WriteParts(history, newest, oldest, 0, AccelerationParts, features, 3 * TurnParts);
        WriteSpreads(history, newest, oldest, features);
        for (int i = 0; i < LevelsAt; i++)
        {
            features[i] = IntMath.Clamp(features[i] * 64 / level, -DenseLayer.MaxInput, DenseLayer.MaxInput);
        }

        int justBefore = history.MeanLevel(oldest + 1, oldest + 6);
        features[LevelsAt] = Compander.Compress(level) - 48;
        features[LevelsAt + 1] = Compander.Compress((oldest - newest) * 8) - 48;
        features[LevelsAt + 2] = Ratio(history.MeanLevel(0, 2), level);
        features[LevelsAt + 3] = Ratio(history.MeanLevel(newest, newest + 3), level);
        features[LevelsAt + 4] = Ratio(justBefore, level);
        bool isCommanding = IsCommanding(oldest, lastCommand);
        features[LevelsAt + 5] = Ratio(isCommanding ? justBefore : history.MeanLevel(oldest + 6, oldest + 14), level);
        features[LevelsAt + 6] = Ratio(isCommanding ? justBefore : history.MeanLevel(oldest + 14, oldest + 32), level);
        WriteSharpness(history, newest, oldest, level, features, LevelsAt + 7);
        history.WritePose(0, features, LevelsAt + 9);
    }

    /// <summary>
    /// Whether a command ended in the 4 s before this age. Movement since then is no sign of restlessness, so
    /// that one missed gesture does not take the rest of a quick series with it.
    /// </summary>
    internal static bool IsCommanding(int start, int lastCommand) => lastCommand < start + (4 * MotionHistory.FramesPerSecond);

    private static int Ratio(int other, int own) => Compander.Compress(other * 400 / own);

    // The level's peak and how much it jumps about, which tell a smooth movement from a throw or a knock.
    private static void WriteSharpness(MotionHistory history, int newest, int oldest, int level, int[] features, int at)
    {
        int peak = 0, jumps = 0, before = 0;
        for (int age = newest; age < oldest; age += 2)
        {
            int now = history.MeanLevel(age, age + 2);
            peak = now > peak ? now : peak;
            jumps += now > before ? now - before : before - now;
            before = now;
        }

        features[at] = IntMath.Min((peak * 64 / level) - DenseLayer.MaxInput, DenseLayer.MaxInput);
        features[at + 1] = IntMath.Min((jumps * 24 / level) - DenseLayer.MaxInput, DenseLayer.MaxInput);
    }

    private void WriteParts(MotionHistory history, int newest, int oldest, int firstAxis, int parts, int[] features, int at)
    {
        int frames = oldest - newest;
        for (int part = 0; part < parts; part++)
        {
            int from = newest + (frames * part / parts);
            history.WriteMeans(from, IntMath.Max(from + 1, newest + (frames * (part + 1) / parts)), _means, 0);
            Array.Copy(_means, firstAxis, features, at + (3 * part), 3);
        }
    }

    // How much each axis moved, which the parts' means lose in a shake, and how far the hand ended up turned.
    private void WriteSpreads(MotionHistory history, int newest, int oldest, int[] features)
    {
        int[] means = _means;
        int step = 1 + ((oldest - newest) / MaxSpreadFrames), looks = 0;
        Array.Clear(features, SpreadsAt, 6);
        for (int age = newest; age < oldest; age += step, looks++)
        {
            history.WriteMeans(age, age + 1, means, 0);
            for (int axis = 0; axis < 6; axis++)
            {
                int value = means[axis];
                features[SpreadsAt + axis] += value < 0 ? -value : value;
            }
        }

        for (int axis = 0; axis < 6; axis++)
        {
            features[SpreadsAt + axis] = 2 * features[SpreadsAt + axis] / looks;
        }

        history.WriteMeans(newest, oldest, means, 0);
        for (int axis = 3; axis < 6; axis++)
        {
            features[SpreadsAt + 3 + axis] = 2 * IntMath.Abs(means[axis]);
        }
    }
}
