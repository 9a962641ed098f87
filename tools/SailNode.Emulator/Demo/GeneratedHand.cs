using System.Numerics;
using SailNode.Dsp;
using SailNode.Recordings;

namespace SailNode.Emulator.Demo;

/// <summary>
/// Generated motion of a hand with a node on it, built up a movement at a time, at 100 Hz. The hand is a rigid
/// body that turns about the wrist; the commands are labelled, and nothing in it comes from a recording.
/// </summary>
/// <param name="seed">For the tremor, and for how each movement differs from the last.</param>
internal sealed class GeneratedHand(int seed = 1)
{
    private const float Step = 1f / Units.SamplesPerSecond;
    private const float MetresPerSecondSquaredInG = 9.81f;
    private const float Tremor = 2;
    private static readonly Vector3 FromWrist = new(0, 0.12f, 0);

    private readonly List<Sample> _samples = [];
    private readonly Random _random = new(seed);
    private Vector3 _up = Vector3.Normalize(new Vector3(0, 0.4f, 1));
    private Vector3 _turn;

    /// <summary>The built-in model's commands, in the order of their codes.</summary>
    public static IReadOnlyList<string> Commands { get; } = ["come-here", "go-away", "go-fetch", "sit-down", "stand-up"];

    public IReadOnlyList<Sample> Samples => _samples;

    public double Seconds => (double)_samples.Count / Units.SamplesPerSecond;

    public GeneratedHand Rest(double seconds) => Move(seconds, "", _ => default);

    /// <param name="command">One of <see cref="Commands"/>.</param>
    /// <param name="label">Its label, if not its own name.</param>
    public GeneratedHand Perform(string command, string? label = null) => command switch
    {
        "come-here" => Snap(Vector3.UnitX, label ?? command),
        "go-away" => Shake(3, label ?? command),
        "go-fetch" => Snap(-Vector3.UnitX, label ?? command),
        "sit-down" => Stroke(-Vector3.UnitZ * 100, 0.6, label ?? command),
        "stand-up" => Stroke(Vector3.UnitZ * 100, 0.6, label ?? command),
        _ => throw new ArgumentOutOfRangeException(nameof(command)),
    };

    /// <summary>Swings left and right this many times.</summary>
    public GeneratedHand Shake(int swings, string label)
    {
        float rate = 500 * Varied();
        return Move(0.5 * swings * Varied(), label, share => Vector3.UnitZ * rate * MathF.Sin(2 * MathF.PI * swings * share) * Fade(share, 0.2f / swings));
    }

    /// <summary>Lifts a cup, tips it and puts it down.</summary>
    public GeneratedHand Drink() =>
        Stroke(new Vector3(35, 15, 25), 1.2, "").Stroke(new Vector3(0, -45, 0), 1, "").Rest(0.6).Stroke(new Vector3(0, 45, 0), 0.9, "").Stroke(new Vector3(-35, -15, -25), 1.2, "");

    /// <summary>Stirs a pot or wipes a table.</summary>
    public GeneratedHand Stir(double seconds) => Sway(seconds, 1.6f, new Vector3(70, 20, 0), new Vector3(0, 30, 70));

    /// <summary>Swings with the arm of someone who walks.</summary>
    public GeneratedHand Walk(double seconds) => Sway(seconds, 0.9f, new Vector3(15, 25, 70), new Vector3(10, -20, 0));

    private static float Fade(float share, float over) => Math.Min(1, Math.Min(share, 1 - share) / over);

    private float Varied() => 0.92f + (0.16f * _random.NextSingle());

    // A quick turn and a slower one back.
    private GeneratedHand Snap(Vector3 axis, string label) => Stroke(axis * 60, 0.25, label).Stroke(axis * -60, 0.5, label);

    private GeneratedHand Stroke(Vector3 degrees, double seconds, string label)
    {
        seconds *= Varied();
        return Move(seconds, label, share => degrees / (float)seconds * (1 - MathF.Cos(2 * MathF.PI * share)));
    }

    private GeneratedHand Sway(double seconds, float hertz, Vector3 inPhase, Vector3 quarterLater) => Move(seconds, "", share =>
    {
        (float sine, float cosine) = MathF.SinCos(2 * MathF.PI * MathF.Round(hertz * (float)seconds) * share);
        return ((inPhase * sine) + (quarterLater * cosine)) * Fade(share, 0.5f / (float)seconds);
    });

    private GeneratedHand Move(double seconds, string label, Func<float, Vector3> turnRateAt)
    {
        int count = (int)Math.Round(seconds * Units.SamplesPerSecond);
        for (int at = 1; at <= count; at++)
        {
            Vector3 rate = turnRateAt((float)at / count), turn = Vector3.DegreesToRadians(rate);
            Vector3 swing = Vector3.Cross((turn - _turn) / Step, FromWrist) + Vector3.Cross(turn, Vector3.Cross(turn, FromWrist));
            Vector3 tremor = (new Vector3(_random.NextSingle(), _random.NextSingle(), _random.NextSingle()) * 2) - Vector3.One;
            (_up, _turn) = (Vector3.Normalize(_up + Vector3.Cross(_up, turn * Step)), turn);
            _samples.Add(new Sample(Seconds, _up + (swing / MetresPerSecondSquaredInG), rate + (tremor * Tremor), label));
        }

        return this;
    }
}
