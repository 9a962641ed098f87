using SailNode.Dsp;

namespace SailNode.Firmware.Gestures;

/// <summary>The inputs of the spotter's and the scorer's network. Training calls the same code.</summary>
public static class FrameFeatures
{
    public const int SpotterInputs = 16;
    public const int ScorerInputs = 30;

    /// <summary>Each axis's mean and variance over the last 0.2 s, how lively it was before, and the pose.</summary>
    public static void WriteForSpotter(MotionHistory history, int[] features)
    {
        int[] recent = history.Recent;
        for (int axis = 0; axis < 6; axis++)
        {
            int a = recent[axis], b = recent[axis + 6], c = recent[axis + 12], d = recent[axis + 18];
            int mean = features[axis] = (a + b + c + d) / 4;
            features[axis + 6] = ((((a * a) + (b * b) + (c * c) + (d * d)) >> 2) - (mean * mean)) >> 4;
        }

        features[12] = history.MeanLevel(6, 30);
        Compander.Compress(features, 13);
        history.WritePose(0, features, 13);
    }

    /// <summary>The axes and the level over ever longer windows back from this age, and the pose.</summary>
    public static void WriteForScorer(MotionHistory history, int age, int[] features)
    {
        history.WriteMeans(age, age + 1, features, 0);
        history.WriteMeans(age + 1, age + 3, features, 6);
        history.WriteMeans(age + 3, age + 7, features, 12);
        history.WriteMeans(age + 7, age + 15, features, 18);
        features[24] = history.MeanLevel(age, age + 3);
        features[25] = history.MeanLevel(age + 3, age + 12);
        features[26] = history.MeanLevel(age + 12, age + 32);
        Compander.Compress(features, 27);
        history.WritePose(age, features, 27);
    }
}
