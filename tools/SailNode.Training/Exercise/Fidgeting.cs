using System.Numerics;
using SailNode.Dsp;
using SailNode.Recordings;

namespace SailNode.Training.Exercise;

/// <summary>Generated background, for recordings that bring none: an arm that shifts gently and aimlessly, in any pose.</summary>
internal static class Fidgeting
{
    private const int Seconds = 6;

    public static Sample[] Generate(Random random)
    {
        const float Step = 1f / Units.SamplesPerSecond;
        Vector3 up = Vector3.Transform(Vector3.UnitZ, random.NextOrientation());
        Vector3 turnGoal = default, pushGoal = default, turn = default, push = default;
        double liveliness = random.Between(0.1, 1);
        var samples = new Sample[Seconds * Units.SamplesPerSecond];
        for (int t = 0; t < samples.Length; t++)
        {
            if (random.Next(30) == 0)
            {
                double size = random.Next(3) == 0 ? 0 : liveliness;
                (turnGoal, pushGoal) = (random.NextVector(50 * size), random.NextVector(0.05 * size));
            }

            turn += (turnGoal - turn) * 0.1f;
            push += (pushGoal - push) * 0.1f;
            up = Vector3.Normalize(up + Vector3.Cross(up, Vector3.DegreesToRadians(turn) * Step));
            samples[t] = new Sample(t * Step, up + push + random.NextVector(0.005), turn + random.NextVector(0.2), "");
        }

        return samples;
    }
}
