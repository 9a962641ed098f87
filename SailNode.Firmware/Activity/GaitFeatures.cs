using System;
using SailNode.Dsp;

namespace SailNode.Firmware.Activity;

/// <summary>
/// What the gait HMMs observe: the last second of acceleration and turn rate in the body's axes, oldest frame first, and
/// then the recent strength of each and, on the waist, how the carriage differs from the usual.
/// It describes the frame one window before the newest.
/// </summary>
public sealed class GaitFeatures
{
    public const int Channels = 6;
    public const int Count = Carriage + 2;

    /// <summary>Where the frame described begins: bounce, two level accelerations, and the turn rates about the same two axes and up.</summary>
    public const int Described = Newest - (MotionFrames.PerWindow * Channels);

    /// <summary>Where the reversal of the main axis stands, followed by the lean.</summary>
    public const int Carriage = Strengths + Channels;

    private const int Frames = 11;
    private const int Strengths = Frames * Channels;
    private const int Newest = Strengths - Channels;
    private const int MiddlingStrength = 45;

    /// <summary>The strengths of a bounce of about 40 and 300 mg, between which walking lies.</summary>
    private const int Stepping = 25 * 12, Running = 69 * 12;

    private readonly BodyAxes _axes;
    private readonly Vector _slowTurn = new();
    private readonly Vector _swing = new();
    private readonly int[] _strengths = new int[Channels];
    private readonly UsualCarriage? _carriage;
    private readonly int _shift;

    public GaitFeatures(bool isFoot)
    {
        _axes = new BodyAxes(isFoot);
        _carriage = isFoot ? null : new UsualCarriage();
        _shift = isFoot ? 2 : 0;
    }

    public int[] Values { get; } = new int[Count];

    public void Add(MotionFrames frames)
    {
        // Taking the slow part out removes the gyroscope's bias and the bends of the path.
        Vector turn = frames.Turn, swing = _swing, sway = frames.Sway;
        BodyAxes axes = _axes;
        _slowTurn.Approach(turn, 4);
        swing.Set(turn.X - _slowTurn.X, turn.Y - _slowTurn.Y, turn.Z - _slowTurn.Z);
        axes.Add(frames, swing);
        Array.Copy(Values, Channels, Values, 0, Newest);
        Put(0, frames.Bounce);
        Put(1, sway.Along(axes.Main));
        Put(2, sway.Along(axes.Across));
        Put(3, swing.Along(axes.Main));
        Put(4, swing.Along(axes.Across));
        Put(5, swing.Along(axes.Up));
        if (frames.EndsWindow && _carriage != null)
        {
            _carriage.EndWindow(axes, _strengths[0] > Stepping && _strengths[0] < Running);
            Values[Carriage] = _carriage.Reversal;
            Values[Carriage + 1] = _carriage.Lean;
        }
    }

    private void Put(int channel, int value)
    {
        int[] values = Values;
        int compressed = values[Newest + channel] = Compander.Compress(value >> _shift);
        int strength = _strengths[channel];
        _strengths[channel] = strength += (compressed < 0 ? -compressed : compressed) - (strength / 12);
        strength = (strength / 6) - (2 * MiddlingStrength);
        values[Strengths + channel] = strength < DenseLayer.MaxInput ? strength : DenseLayer.MaxInput;
    }
}
