using System.Numerics;

namespace SailNode.Training;

/// <summary>The distributions that training draws from.</summary>
internal static class RandomDraws
{
    public static double NextGaussian(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    public static double Between(this Random random, double low, double high) => low + (random.NextDouble() * (high - low));

    /// <summary>A factor around 1 whose logarithm has this standard deviation, cut off at two and a half of them.</summary>
    public static double NextFactor(this Random random, double spread) => Math.Exp(Math.Clamp(random.NextGaussian(), -2.5, 2.5) * spread);

    /// <summary>Three independent Gaussians with this standard deviation.</summary>
    public static Vector3 NextVector(this Random random, double spread) =>
        new Vector3((float)random.NextGaussian(), (float)random.NextGaussian(), (float)random.NextGaussian()) * (float)spread;

    /// <summary>A turn with this standard deviation, in degrees, about each axis.</summary>
    public static Quaternion NextTurn(this Random random, double degrees)
    {
        Vector3 turn = random.NextVector(double.DegreesToRadians(degrees));
        return turn == Vector3.Zero ? Quaternion.Identity : Quaternion.CreateFromAxisAngle(Vector3.Normalize(turn), turn.Length());
    }

    /// <summary>Any orientation, each as likely as another.</summary>
    public static Quaternion NextOrientation(this Random random) => Quaternion.Normalize(new Quaternion(random.NextVector(1), (float)random.NextGaussian()));

    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];
}
