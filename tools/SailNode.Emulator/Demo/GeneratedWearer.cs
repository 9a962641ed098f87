using System.Numerics;
using SailNode.Dsp;
using SailNode.Emulator.Fusion;
using SailNode.Firmware;
using SailNode.Firmware.Activity;
using SailNode.Recordings;

namespace SailNode.Emulator.Demo;

/// <summary>
/// Generated, labelled motion of a waist and a foot: a stick figure that goes through a script of postures and gaits. It
/// shows that the parts work together, and says nothing about accuracy on people. The axes are forward, left and up.
/// </summary>
internal sealed class GeneratedWearer
{
    private const double Step = 1.0 / Units.SamplesPerSecond;
    private const double Gravity = 9.81;
    private const double ChangeSeconds = 2.2;
    private const double RampSeconds = 0.3;

    private static readonly Dictionary<ActivityState, Stance> Stances = new()
    {
        [ActivityState.Standing] = new(Height: 1, TrunkPitch: 0, ShinPitch: 0),
        [ActivityState.Sitting] = new(Height: 0.62, TrunkPitch: -18, ShinPitch: -10),
        [ActivityState.Lying] = new(Height: 0.45, TrunkPitch: -90, ShinPitch: -90),
    };

    private static readonly Dictionary<ActivityState, Gait> Gaits = new()
    {
        [ActivityState.Walking] = new(StepsPerSecond: 1.8, Bounce: 0.22, Surge: -0.17, Lean: 0, Swing: 28),
        [ActivityState.Upstairs] = new(StepsPerSecond: 1.45, Bounce: 0.28, Surge: -0.08, Lean: 12, Swing: 14),
        [ActivityState.Downstairs] = new(StepsPerSecond: 1.9, Bounce: 0.42, Surge: 0.14, Lean: -2, Swing: 20),
        [ActivityState.Running] = new(StepsPerSecond: 2.7, Bounce: 0.95, Surge: 0.25, Lean: 6, Swing: 40),
    };

    private readonly List<(Pose Waist, Pose Foot, ActivityState State)> _poses = [];

    /// <param name="script">Steady states, each with its seconds. The changes of posture between them are added.</param>
    public GeneratedWearer(params (ActivityState State, double Seconds)[] script)
    {
        ActivityState before = script[0].State;
        foreach ((ActivityState state, double seconds) in script)
        {
            if (StanceOf(before) != StanceOf(state))
            {
                Change(StanceOf(before), StanceOf(state), ActivityStates.Between(before, state));
            }

            Hold(before = state, seconds);
        }
    }

    /// <summary>Three quarters of a minute: standing, a walk, sitting down, getting up, and lying down.</summary>
    public static GeneratedWearer Scene() => new(
        (ActivityState.Standing, 4), (ActivityState.Walking, 8), (ActivityState.Standing, 4),
        (ActivityState.Sitting, 7), (ActivityState.Standing, 7), (ActivityState.Lying, 8));

    public IReadOnlyList<Sample> Waist => Sense(pose => pose.Waist);

    public IReadOnlyList<Sample> Foot => Sense(pose => pose.Foot);

    public Recording ToRecording(string name) => new(name, [new Track($"{name}.waist", NodeRole.Waist, () => Waist), new Track($"{name}.foot", NodeRole.Foot, () => Foot)]);

    private static Stance StanceOf(ActivityState state) => Stances.GetValueOrDefault(state, Stances[ActivityState.Standing]);

    private static Quaternion Turned(double roll, double pitch, double yaw) => About(Vector3.UnitZ, yaw) * About(Vector3.UnitY, pitch) * About(Vector3.UnitX, roll);

    private static Quaternion About(Vector3 axis, double degrees) => Quaternion.CreateFromAxisAngle(axis, (float)double.DegreesToRadians(degrees));

    private static Vector3 Along(double forward, double left, double up) => new((float)forward, (float)left, (float)up);

    // The trunk leans forward on the way, as it must to keep the weight over the feet.
    private void Change(Stance from, Stance to, ActivityState state)
    {
        for (double time = 0; time < ChangeSeconds - (Step / 2); time += Step)
        {
            double angle = 2 * Math.PI * time / ChangeSeconds, done = (angle - Math.Sin(angle)) / (2 * Math.PI), midway = (1 - Math.Cos(angle)) / 2;
            double lift = (to.Height - from.Height) * 2 * Math.PI * Math.Sin(angle) / (ChangeSeconds * ChangeSeconds * Gravity);
            var waist = new Pose(Turned(5 * midway * Math.Sin(2 * angle), double.Lerp(from.TrunkPitch, to.TrunkPitch, done) + (30 * midway), 0), Along(0.06 * Math.Sin(angle), 0, lift));
            _poses.Add((waist, new Pose(Turned(0, double.Lerp(from.ShinPitch, to.ShinPitch, done) + (10 * midway), 0), Vector3.Zero), state));
        }
    }

    private void Hold(ActivityState state, double seconds)
    {
        Stance stance = StanceOf(state);
        Gait gait = Gaits.GetValueOrDefault(state);
        for (double time = 0; time < seconds - (Step / 2); time += Step)
        {
            double size = gait == default ? 0 : (1 - Math.Cos(Math.PI * Math.Min(1, Math.Min(time, seconds - time) / RampSeconds))) / 2;
            double step = 2 * Math.PI * gait.StepsPerSecond * time, stride = step / 2;
            var waist = new Pose(
                Turned(size * 2.5 * Math.Sin(stride), stance.TrunkPitch + (size * (gait.Lean + (1.5 * Math.Cos(step)))), size * 5 * Math.Cos(stride)),
                Along(gait.Surge * Math.Sin(step), 0.08 * Math.Sin(3 * stride), gait.Bounce * (Math.Cos(step) + (0.3 * Math.Cos((2 * step) + 1)))) * (float)size);
            var foot = new Pose(
                Turned(0, stance.ShinPitch + (size * gait.Swing * (Math.Sin(stride) + (0.3 * Math.Sin(step)))), 0),
                Along(gait.Swing / 40 * Math.Sin(stride), 0, 1.5 * gait.Bounce * Math.Cos(step)) * (float)size);
            _poses.Add((waist, foot, state));
        }
    }

    private Sample[] Sense(Func<(Pose Waist, Pose Foot, ActivityState State), Pose> part)
    {
        var samples = new Sample[_poses.Count];
        for (int i = 0; i < samples.Length; i++)
        {
            Pose pose = part(_poses[i]);
            Quaternion turn = Quaternion.Conjugate(part(_poses[Math.Max(i - 1, 0)]).Orientation) * pose.Orientation;
            Vector3 acceleration = Vector3.Transform(pose.Acceleration + Vector3.UnitZ, Quaternion.Conjugate(pose.Orientation));
            Vector3 rate = Vector3.RadiansToDegrees(new Vector3(turn.X, turn.Y, turn.Z) * (float)(2 / Step));
            samples[i] = new Sample(i * Step, acceleration, rate, ActivityNames.Labels[(int)_poses[i].State]);
        }

        return samples;
    }

    /// <summary>The acceleration is in g, without gravity, in the room's axes.</summary>
    private readonly record struct Pose(Quaternion Orientation, Vector3 Acceleration);

    /// <summary>In metres and degrees.</summary>
    private readonly record struct Stance(double Height, double TrunkPitch, double ShinPitch);

    /// <summary>Bounce and surge are in g, lean and the shin's swing in degrees.</summary>
    private readonly record struct Gait(double StepsPerSecond, double Bounce, double Surge, double Lean, double Swing);
}
