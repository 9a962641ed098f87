using System.Runtime.InteropServices;
using SailNode.Dsp;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Hub.Teaching;

internal enum Search
{
    /// <summary>The hand has not been still for long enough.</summary>
    Settling,

    /// <summary>The next movement will be taken for the gesture.</summary>
    Listening,
    Found,
    TooLong,

    /// <summary>Samples of the movement are missing.</summary>
    Broken,
}

/// <summary>One repetition, labelled, with the stillness around it.</summary>
/// <param name="Samples">On the stream's clock.</param>
/// <param name="Size">How much movement it holds, in about degrees.</param>
internal sealed record Take(Sample[] Samples, double Size);

/// <summary>Finds one movement between two spells of stillness. What counts as still follows the wearer, whose hand may shake.</summary>
/// <param name="label">The gesture's name.</param>
/// <param name="pauseSeconds">The least time before it listens.</param>
internal sealed class RepetitionFinder(string label, double pauseSeconds)
{
    public const int MaxSeconds = 7;

    private const int Second = Units.SamplesPerSecond;
    private const int Smoothing = Second / 10;
    private const int Shortest = 3 * Second / 10;
    private const int LongestLead = 4 * Second;
    private const double LongestStep = 0.055;

    // Levels, in about deg/s. The longer a hand takes to settle, the more unrest passes for stillness.
    private const float Still = 22;
    private const float Onset = 45;
    private const float LeniencePerSecond = 6;
    private const float ShakiestRest = 70;

    private readonly List<Sample> _samples = [];
    private readonly List<float> _levels = [];
    private float? _rest;
    private int _stillFrom;
    private int? _start;
    private int _end;

    private float StillLevel => Math.Max(Still, 1.8f * _rest.GetValueOrDefault());

    public Search Add(Sample sample)
    {
        _samples.Add(sample);
        _levels.Add(Movement.Level(CollectionsMarshal.AsSpan(_samples)[Math.Max(0, _samples.Count - Smoothing)..]));
        return _rest is null ? Settle() : _start is { } start ? Follow(start) : Listen(_rest.Value);
    }

    /// <summary>What was <see cref="Search.Found"/>. Movement before the prompt is left out, lest a gesture be learnt as background.</summary>
    public Take Cut()
    {
        int start = _start.GetValueOrDefault(), from = Math.Max(_stillFrom, start - LongestLead);
        return new Take(
            [.. Enumerable.Range(from, _samples.Count - from).Select(at => _samples[at] with { Label = at >= start && at < _end ? label : "" })],
            _levels[start.._end].Sum() / Second);
    }

    private Search Settle()
    {
        if (_levels.Count < Math.Max(1, pauseSeconds) * Second)
        {
            return Search.Settling;
        }

        List<float> recent = _levels[^Second..];
        float mean = recent.Average(), allowed = Math.Min(ShakiestRest, Still + (LeniencePerSecond * (float)((_levels.Count / (double)Second) - pauseSeconds)));
        if (mean > allowed || recent.Max() > Math.Max(Onset, 2 * mean))
        {
            return Search.Settling;
        }

        (_rest, _stillFrom) = (mean, _levels.Count - Second);
        return Search.Listening;
    }

    private Search Listen(float rest)
    {
        if (_levels[^1] > Math.Max(Onset, 3 * rest))
        {
            int start = _end = _levels.Count;
            while (_end - start < Second / 2 && _levels[start - 1] > StillLevel)
            {
                start--;
            }

            _start = start - Smoothing;
        }

        return Search.Listening;
    }

    private Search Follow(int start)
    {
        _end = _levels[^1] > StillLevel ? _levels.Count : _end;
        if (_end - start > MaxSeconds * Second)
        {
            return Search.TooLong;
        }

        if (_levels.Count - _end < Second)
        {
            return Search.Listening;
        }

        // A twitch; the prompt stands.
        if (_end - start < Shortest + Smoothing)
        {
            _start = null;
            return Search.Listening;
        }

        return Enumerable.Range(start, _end + Smoothing - start).Any(at => _samples[at].Time - _samples[at - 1].Time > LongestStep) ? Search.Broken : Search.Found;
    }
}
