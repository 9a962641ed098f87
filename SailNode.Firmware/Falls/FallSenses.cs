using SailNode.Dsp;

namespace SailNode.Firmware.Falls;

/// <summary>All that fall detection measures before any model has a say. Training takes its features from here.</summary>
public sealed class FallSenses
{
    public const int SamplesPerFrame = 4;

    /// <param name="attitude">The caller gives it each sample first.</param>
    public FallSenses(AttitudeFilter attitude)
    {
        Motion = new WaistMotion(attitude);
        Axes = new BodyAxes(Motion);
        Onset = new Onset(Motion, Axes);
        Landing = new Landing(Motion, Axes);
    }

    /// <summary>Takes the samples; call <see cref="Advance"/> whenever it completes a frame.</summary>
    public FrameAverager Averager => Motion.Averager;

    public Onset Onset { get; }

    public Landing Landing { get; }

    internal WaistMotion Motion { get; }

    internal BodyAxes Axes { get; }

    /// <returns>Whether the waist is going down or tipping fast enough to be falling.</returns>
    public bool Advance()
    {
        WaistMotion motion = Motion;
        motion.Advance();
        Axes.Advance();
        return motion.IsSuspect;
    }
}
