using SailNode.Dsp;

namespace SailNode.Firmware.Activity;

/// <summary>
/// Remembers up and forward over the last two minutes of steps, which are mostly level walking. Against them, the lean of
/// going upstairs and the reversed rhythm of going downstairs stand out, whoever the wearer is.
/// </summary>
internal sealed class UsualCarriage
{
    /// <summary>In windows.</summary>
    private const int Memory = 240, FirstSteps = 4;

    /// <summary>In degrees: more lean than this is a node that has been clipped on anew.</summary>
    private const int MostLean = 35;
    private const int Fraction = 6;

    private readonly Vector _up = new(), _forward = new(), _usual = new();
    private int _stepping;
    private int _remembered;

    /// <summary>0 to 120: how far the main axis points away from the usual forward.</summary>
    public int Reversal { get; private set; }

    /// <summary>Along the usual forward, 7 to a degree.</summary>
    public int Lean { get; private set; }

    public void EndWindow(BodyAxes axes, bool isStepping)
    {
        _stepping = isStepping ? IntMath.Min(_stepping + 1, FirstSteps) : 0;
        _usual.Set(_up.X >> Fraction, _up.Y >> Fraction, _up.Z >> Fraction);
        bool isUsual = _remembered > 0 && axes.Up.DegreesFrom(_usual) < MostLean;
        if (_stepping == FirstSteps)
        {
            _remembered = isUsual ? IntMath.Min(_remembered + 1, Memory) : 1;
            Remember(_up, axes.Up);
            Remember(_forward, axes.Main);
        }

        Reversal = Lean = 0;
        if (isUsual)
        {
            _usual.PointAlong(_forward.X, _forward.Y, _forward.Z);
            Reversal = IntMath.Max(0, Units.OneG - axes.Main.Along(_usual)) * 60 / Units.OneG;
            Lean = IntMath.Clamp((axes.Up.Along(_usual) - (_up.Along(_usual) >> Fraction)) / 10, -DenseLayer.MaxInput, DenseLayer.MaxInput);
        }
    }

    private void Remember(Vector mean, Vector direction)
    {
        int count = _remembered;
        mean.Set(
            mean.X + (((direction.X << Fraction) - mean.X) / count),
            mean.Y + (((direction.Y << Fraction) - mean.Y) / count),
            mean.Z + (((direction.Z << Fraction) - mean.Z) / count));
    }
}
