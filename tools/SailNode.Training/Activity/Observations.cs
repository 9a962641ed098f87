using System.Numerics;
using SailNode.Dsp;
using SailNode.Emulator.Fusion;
using SailNode.Firmware.Activity;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Training.Activity;

/// <summary>What the device's feature code makes of the labelled parts of one track.</summary>
internal sealed class Observations : FrontEnd
{
    private const double ForgottenShare = 0.3, TurnedShare = 0.15;

    /// <summary>About 4 degrees.</summary>
    private const double SlippedLean = 28;

    private static readonly Dictionary<string, ActivityState> States = ActivityNames.Labels.Index().ToDictionary(label => label.Item, label => (ActivityState)label.Index);

    private readonly MotionFrames _frames;
    private readonly CoarseFeatures _coarse = new();
    private readonly bool _isFoot;
    private readonly Random? _random;
    private readonly List<Sample> _samples;
    private GaitFeatures _gait;
    private int _seen;
    private bool _isInBout;
    private (int Reversal, int Lean) _slip;

    private Observations(List<Sample> samples, bool isFoot, Random? random)
    {
        (_isFoot, _random) = (isFoot, random);
        _samples = samples;
        _frames = new MotionFrames(Attitude);
        _gait = new GaitFeatures(isFoot);
        Feed(samples);
    }

    /// <summary>The coarse network's input and class, for each labelled window in which the node would ask it.</summary>
    public List<(int[] Input, int Class)> Windows { get; } = [];

    /// <summary>The gait network's input for each frame of each unbroken stretch of one gait.</summary>
    public List<(ActivityState Gait, List<int[]> Frames)> Bouts { get; } = [];

    public static ActivityState StateOf(string label) => States.GetValueOrDefault(label);

    /// <summary>Copy 0 is the track as recorded; the others vary pace, vigour and sensor, and every second one is the mirror image.</summary>
    public static Observations Of(Signal signal, bool isFoot, int copy, Random random)
    {
        var samples = new List<Sample>(signal.Samples.Length * 5 / 4);
        (copy == 0 ? new Variation() : Draw(random)).Apply(signal.Samples, samples, random);
        for (int i = 0; copy % 2 == 1 && i < samples.Count; i++)
        {
            samples[i] = samples[i].Mirrored(new Vector3(-1, 1, 1));
        }

        return new Observations(samples, isFoot, copy == 0 ? null : random);
    }

    protected override void Take(int ax, int ay, int az, int gx, int gy, int gz)
    {
        _seen++;
        if (_frames.TryAdd(ax, ay, az, gx, gy, gz))
        {
            _coarse.Add(_frames);
            if (!_coarse.IsAtRest)
            {
                _gait.Add(_frames);
            }

            NoteFrame(StateAgo(ActivityWindow.Samples + (MotionFrames.Samples / 2)));
            if (_frames.EndsWindow)
            {
                NoteWindow(StateAgo(ActivityWindow.Samples * 3 / 2));
            }
        }
    }

    private static Variation Draw(Random random)
    {
        double speed = random.NextFactor(0.12), size = random.NextFactor(0.18);
        Vector3 Gains(double common) => new((float)(common * random.NextFactor(0.12)), (float)(common * random.NextFactor(0.12)), (float)(common * random.NextFactor(0.12)));

        // Turn rates scale with the pace alone, or the gyroscope would contradict the accelerometer about the tilt.
        return new Variation { Speed = speed, AccelerationGain = Gains(size), TurnGain = new Vector3((float)speed), TurnBias = random.NextVector(1) };
    }

    // A run is mostly recorded by itself, with no walk before it to compare with, so its carriage could be anything.
    private static (int Reversal, int Lean) DrawSlip(Random random, bool isRun) =>
        (random.NextDouble() < (isRun ? 0.7 : TurnedShare) ? random.Next(121) : -1, (int)(random.NextGaussian() * SlippedLean * (isRun ? 2 : 1)));

    private ActivityState StateAgo(int samples) => _seen > samples ? StateOf(_samples[_seen - samples].Label) : ActivityState.None;

    private void NoteFrame(ActivityState state)
    {
        bool isInBout = ActivityStates.IsGait(state) && !_coarse.IsStill;
        if (isInBout && (!_isInBout || Bouts[^1].Gait != state))
        {
            Bouts.Add((state, []));
            _slip = _isFoot || _random is null ? (-1, 0) : DrawSlip(_random, state == ActivityState.Running);
        }

        // The network must also do without a memory of walking, as on stairs straight after switching on.
        if (_isInBout && !isInBout && _random?.NextDouble() < ForgottenShare)
        {
            _gait = new GaitFeatures(_isFoot);
        }

        if (_isInBout = isInBout)
        {
            Bouts[^1].Frames.Add(Slipped([.. _gait.Values]));
        }
    }

    // A belt shifts, and a node is taken off and put back, so the usual carriage is sometimes out of date.
    private int[] Slipped(int[] input)
    {
        input[GaitFeatures.Carriage] = _slip.Reversal < 0 ? input[GaitFeatures.Carriage] : _slip.Reversal;
        input[GaitFeatures.Carriage + 1] = Math.Clamp(input[GaitFeatures.Carriage + 1] + _slip.Lean, -DenseLayer.MaxInput, DenseLayer.MaxInput);
        return input;
    }

    private void NoteWindow(ActivityState state)
    {
        if (state != ActivityState.None && !_coarse.IsStill)
        {
            bool isCyclic = ActivityStates.IsGait(state) || state >= ActivityState.WalkToStair;
            Windows.Add(([.. _coarse.Values], isCyclic ? CoarseFeatures.Cyclic : ActivityStates.IsTransition(state) ? CoarseFeatures.Transitional : CoarseFeatures.Stationary));
        }
    }
}
