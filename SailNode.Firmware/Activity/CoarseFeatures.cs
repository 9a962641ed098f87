using System;
using SailNode.Dsp;

namespace SailNode.Firmware.Activity;

/// <summary>
/// The input of the network that tells stationary, transitional and cyclic apart: six measures of movement, none of
/// which depends on how the node is turned, for the window judged, the three before it and the one after; then two of rhythm.
/// </summary>
public sealed class CoarseFeatures
{
    public const int Count = History + 2;

    /// <summary>The network's classes.</summary>
    public const int Stationary = 0, Transitional = 1, Cyclic = 2, Classes = 3;

    private const int PerWindow = 6;
    private const int Windows = 5;
    private const int History = PerWindow * Windows;
    private const int Newest = History - PerWindow;

    /// <summary>In frames: the longest step.</summary>
    private const int Lags = 8;

    /// <summary>In quarter deg/s: a wearer who stirs less, and bounces less than <see cref="StillJolt"/> mg, is still.</summary>
    private const int StillStir = 20;
    private const int StillJolt = 15;
    private const int WindowsToRest = 6;

    private readonly Vector _upBefore = new();
    private readonly int[] _recent = new int[Lags + 1];
    private readonly int[] _echoes = new int[Lags + 1];
    private long _bounce, _jolt, _sway, _turnChange, _upChange;
    private int _bounceBefore;
    private int _stillWindows;
    private bool _hasBegun;

    /// <summary>The oldest window comes first.</summary>
    public int[] Values { get; } = new int[Count];

    /// <summary>Whether the window judged and the one after it are so quiet that no network need be asked.</summary>
    public bool IsStill => _stillWindows >= 2;

    /// <summary>Whether it has been still for so long that the other features have nothing left to forget.</summary>
    public bool IsAtRest => _stillWindows == WindowsToRest;

    /// <summary>How much the node turned to and fro in the newest window, in quarter deg/s.</summary>
    internal int Stir { get; private set; }

    /// <summary>How much the vertical acceleration changed from frame to frame in the newest window, in mg.</summary>
    internal int Jolt { get; private set; }

    public void Add(MotionFrames frames)
    {
        long bounce = frames.Bounce, jolt = bounce - _bounceBefore;
        Vector sway = frames.Sway;
        _bounceBefore = (int)bounce;
        _bounce += bounce * bounce;
        _jolt += jolt * jolt;
        _sway += ((long)sway.X * sway.X) + ((long)sway.Y * sway.Y) + ((long)sway.Z * sway.Z);
        _turnChange += frames.TurnChange;
        _upChange += frames.UpChange;
        if (_stillWindows < WindowsToRest)
        {
            Correlate(Compander.Compress(frames.Bounce));
        }

        if (frames.EndsWindow)
        {
            EndWindow(frames.Up);
        }
    }

    private static int Rms(long sumOfSquares) => IntMath.Sqrt(sumOfSquares / MotionFrames.PerWindow);

    private void Correlate(int bounce)
    {
        int[] recent = _recent, echoes = _echoes;
        Array.Copy(recent, 0, recent, 1, Lags);
        recent[0] = bounce;
        for (int lag = 0; lag <= Lags; lag++)
        {
            echoes[lag] += (bounce * recent[lag]) - (echoes[lag] >> 4);
        }
    }

    // Steps echo strongly after one step, and against themselves after half of one.
    private void MeasureRhythm()
    {
        int most = 0, least = 0, energy = _echoes[0] + 1000;
        for (int lag = 2; lag <= Lags; lag++)
        {
            int echo = _echoes[lag];
            most = echo > most && lag > 2 ? echo : most;
            least = echo < least ? echo : least;
        }

        Values[History] = IntMath.Min(most * DenseLayer.MaxInput / energy, DenseLayer.MaxInput);
        Values[History + 1] = IntMath.Min(-least * DenseLayer.MaxInput / energy, DenseLayer.MaxInput);
    }

    private void EndWindow(Vector up)
    {
        int[] values = Values;
        int jolt = Rms(_jolt), turnChange = Rms(_turnChange), upChange = Rms(_upChange);
        int leaned = IntMath.Sqrt(_upBefore.MoveTo(up.X, up.Y, up.Z));
        Array.Copy(values, PerWindow, values, 0, Newest);
        values[Newest] = Compander.Compress(Rms(_bounce));
        values[Newest + 1] = Compander.Compress(jolt);
        values[Newest + 2] = Compander.Compress(Rms(_sway));
        values[Newest + 3] = Compander.Compress(turnChange);
        values[Newest + 4] = Compander.Compress(upChange);
        values[Newest + 5] = Compander.Compress(_hasBegun ? leaned / 3 : 0);
        for (int at = 0; !_hasBegun && at < Newest; at += PerWindow)
        {
            Array.Copy(values, Newest, values, at, PerWindow);
        }

        MeasureRhythm();
        Stir = (turnChange + upChange) / 2;
        _stillWindows = Stir < StillStir && jolt < StillJolt ? IntMath.Min(_stillWindows + 1, WindowsToRest) : 0;
        if (IsAtRest)
        {
            Array.Clear(_echoes, 0, _echoes.Length);
        }

        Jolt = jolt;
        _bounce = _jolt = _sway = _turnChange = _upChange = 0;
        _hasBegun = true;
    }
}
