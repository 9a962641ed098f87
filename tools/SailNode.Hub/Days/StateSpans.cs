namespace SailNode.Hub.Days;

/// <summary>Turns a node's changes of state into stretches of time, without the time in which it could not tell.</summary>
internal sealed class StateSpans
{
    private const string None = "none";
    private const string Silent = "silent";

    // The hub calls a node silent this long after it was last heard.
    private static readonly TimeSpan SilenceNoticed = TimeSpan.FromSeconds(35);
    private static readonly Dictionary<string, string> GapEndedBy = new() { ["back"] = Silent, ["worn"] = "unworn", ["sensor-ok"] = "sensor-fault" };

    private readonly List<StateSpan> _spans = [];
    private readonly HashSet<string> _gaps = [];
    private string _label = None;
    private string? _from;
    private DateTimeOffset _reached;

    /// <param name="type">The type of state.</param>
    /// <param name="events">One node's, in the order in which they were stored, with those that led up to the period.</param>
    /// <param name="from">The start of the period.</param>
    /// <param name="until">Its end, or now if that is earlier.</param>
    public static StateDay Of(string type, IEnumerable<HubEvent> events, DateTimeOffset from, DateTimeOffset until)
    {
        var spans = new StateSpans { _reached = from };
        DateTimeOffset latestState = DateTimeOffset.MinValue;

        // A state's start can precede that of the state before it, which it then corrects.
        DateTimeOffset EffectOf(HubEvent e) => e.Type == type
            ? latestState = Later(latestState, e.Time.AddSeconds(Math.Min(0, e.Start - e.NodeTime)))
            : e.Label == Silent ? Later(latestState, e.Time - SilenceNoticed) : e.Time;
        foreach ((HubEvent e, DateTimeOffset at) in events.Where(e => e.Type == type || e.Type == EventTypes.Health).Select(e => (e, at: EffectOf(e))).OrderBy(change => change.at))
        {
            spans.Advance(at < until ? at : until);
            spans.Take(e, type);
        }

        spans.Advance(until);
        return new StateDay(type, spans._spans) { Current = spans._gaps.Count == 0 ? spans._label : null, From = spans._from };
    }

    private static DateTimeOffset Later(DateTimeOffset one, DateTimeOffset other) => one > other ? one : other;

    private void Take(HubEvent e, string type)
    {
        if (e.Type == type)
        {
            // States that waited out an outage on the node fill the silence.
            (_label, _from) = (e.Label, e.From);
            _gaps.Remove(Silent);
        }
        else if (GapEndedBy.TryGetValue(e.Label, out string? gap))
        {
            _gaps.Remove(gap);
        }
        else if (GapEndedBy.ContainsValue(e.Label))
        {
            // A posture outlasts a gap; a sip or a set of jumps does not.
            _gaps.Add(e.Label);
            _label = type == EventTypes.Activity ? _label : None;
        }
    }

    private void Advance(DateTimeOffset to)
    {
        if (to > _reached && _label != None && _gaps.Count == 0)
        {
            if (_spans is [.., var last] && last.Label == _label && last.End == _reached)
            {
                _spans[^1] = last with { End = to };
            }
            else
            {
                _spans.Add(new StateSpan(_label, _reached, to));
            }
        }

        _reached = Later(_reached, to);
    }
}
