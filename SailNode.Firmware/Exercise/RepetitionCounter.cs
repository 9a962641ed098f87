using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;

namespace SailNode.Firmware.Exercise;

/// <summary>Turns the best path's laps, which hindsight may revise, into a count that only rises, sent at most once a second.</summary>
internal sealed class RepetitionCounter
{
    private const int MaxCount = 65535;
    private const int FramesBetweenEvents = 17;

    private readonly IRecognitionSink _sink;
    private Label _label;
    private int _confidence;
    private int _laps;
    private int _count;
    private int _reported;
    private int _wait;

    public RepetitionCounter(IRecognitionSink sink, Label label)
    {
        _sink = sink;
        _label = label;
    }

    public void Restart(Label label, int laps)
    {
        _label = label;
        _laps = _count = laps;
        _reported = _wait = 0;
    }

    /// <summary>Takes one frame's laps, modulo 256.</summary>
    public void Follow(int laps, int confidence)
    {
        _confidence = confidence;

        // A step back by one is a revision that the path will make up; any larger jump is a path that began anew.
        int gained = ((laps - _laps) << 24) >> 24;
        if (gained != -1)
        {
            _laps = laps;
            _count += gained is 1 or 2 && _count + gained <= MaxCount ? gained : 0;
        }

        if (_wait == 0 || --_wait == 0)
        {
            Flush();
        }
    }

    /// <summary>Sends the count if it has changed.</summary>
    public void Flush()
    {
        if (_count != _reported)
        {
            _reported = _count;
            _wait = FramesBetweenEvents;
            _sink.Raise(EventType.Repetitions, _label, 0, _confidence, _count);
        }
    }
}
