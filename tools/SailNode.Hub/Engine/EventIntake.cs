using System.Text;
using SailNode.Dsp;
using SailNode.Emulator.Fusion;
using SailNode.Emulator.Playback;
using SailNode.Firmware.Link;
using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;
using SailNode.Hub.Storage;

namespace SailNode.Hub.Engine;

/// <summary>Dates the nodes' events, leaves out what is doubled or late, and stores what comes out of each wearer's fusion.</summary>
internal sealed class EventIntake(EventTable events, HubClock clock)
{
    private const int RecordsAt = 16;
    private const int SummaryAt = 9;

    // Covers the tick of the node's clock, and the way from here to the hub's output.
    private const int MarginMilliseconds = 50;
    private const long OldestMilliseconds = 10L * 365 * 24 * 3600 * 1000;

    // By then the fusion has shown a state that it took over, or overruled it.
    private const double HoldSeconds = 10;

    private readonly Queue<(long Id, double Since)> _held = [];
    private readonly Dictionary<string, (Peer Peer, Fuser Fuser)> _byName = [];
    private Dictionary<string, Fuser> _byWearer = [];
    private RecognisedEvent? _offered;

    /// <summary>Nodes without a wearer are taken to share one, unless another of them has the same role.</summary>
    public void Group(IReadOnlyCollection<Peer> peers)
    {
        var unclaimed = peers.Where(peer => peer.Health.Wearer is null).ToLookup(peer => peer.Health.Role);
        Dictionary<string, Fuser> earlier = _byWearer;
        _byWearer = [];
        _byName.Clear();
        foreach (Peer peer in peers)
        {
            // No wearer's name is empty or holds a line break.
            string wearer = peer.Health.Wearer ?? (unclaimed[peer.Health.Role].Count() == 1 ? "" : $"\n{peer.Name}");
            _byWearer.TryAdd(wearer, earlier.GetValueOrDefault(wearer) ?? new Fuser(StoreFused));
            _byName[peer.Name] = (peer, _byWearer[wearer]);
        }

        earlier.Values.Except(_byWearer.Values).ToList().ForEach(disbanded => disbanded.Finish());
    }

    /// <summary>Shows the states that were acknowledged, but that the fusion still held when the hub was killed.</summary>
    public void RecoverHeldStates()
    {
        List<HubEvent> held = events.Held();
        foreach (IGrouping<(string Node, string Type), HubEvent> states in held.GroupBy(state => (state.Node, state.Type)))
        {
            HubEvent? shown = events.Latest(states.Key.Node, states.Key.Type, 1).FirstOrDefault();
            IEnumerable<HubEvent> unshown = states.SkipWhile(state => state.Id < shown?.Id || state.Label == shown?.Label);
            unshown.ToList().ForEach(state => events.Add(state));
        }

        held.ForEach(state => events.Release(state.Id));
    }

    /// <returns>The id of the last event that the node may forget, or 0.</returns>
    public long TakeEvents(Peer peer, byte[] body)
    {
        if (!EventRecord.AreWhole(body, RecordsAt, body.Length))
        {
            return 0;
        }

        // The node knows a time that the hub's clock had reached when the packet left, which bounds its time under way.
        long now = clock.Now, nodeNow = Bytes.Int64At(body, 0), leftAt = Bytes.Int64At(body, 8), taken = 0;
        bool isBounded = leftAt >= 0 && leftAt <= now + MarginMilliseconds;
        for (int at = RecordsAt; at < body.Length; at += EventRecord.LengthAt(body, at))
        {
            long uid = Bytes.Int64At(body, at), made = Bytes.Int64At(body, at + EventRecord.MadeAt);
            long madeAt = (isBounded ? Math.Min(leftAt, now) : now) - Math.Clamp(nodeNow - made, 0, OldestMilliseconds);
            RecognisedEvent recognised = Read(body, at);
            if (Enum.IsDefined(recognised.Type) && !events.Holds(peer.Name, uid))
            {
                // Unacknowledged, it comes again with a better bound, or expires on the node.
                if (EventRecord.Expires(recognised.Type) && (!isBounded || now - madeAt > EventRecord.LifeMilliseconds - MarginMilliseconds))
                {
                    break;
                }

                Store(peer, recognised, uid, madeAt, made == EventRecord.MadeBeforeRestart);
            }

            taken = uid;
        }

        return taken;
    }

    public void TakeSummary(Peer peer, byte[] body)
    {
        if (body.Length >= SummaryAt)
        {
            peer.Moment = (Bytes.Int64At(body, 1) / 1000.0, clock.Now);
            _byName[peer.Name].Fuser.AddSummary(peer.FusionNode, (ModelKind)body[0], body.AsSpan(SummaryAt), peer.Moment.Node, clock.Now / 1000.0);
        }
    }

    /// <param name="seconds">On the hub's clock; infinity when the hub stops.</param>
    public void Advance(double seconds)
    {
        foreach (Fuser fuser in _byWearer.Values)
        {
            fuser.Advance(seconds);
        }

        while (_held.TryPeek(out (long Id, double Since) oldest) && seconds - oldest.Since > HoldSeconds)
        {
            events.Release(_held.Dequeue().Id);
        }
    }

    public static IEnumerable<RecognisedEvent> AlarmsIn(byte[] body)
    {
        int end = EventRecord.AreWhole(body, RecordsAt, body.Length) ? body.Length : 0;
        for (int at = RecordsAt; at < end; at += EventRecord.LengthAt(body, at))
        {
            if (EventRecord.IsAlarm((EventType)body[at + EventRecord.TypeAt]))
            {
                yield return Read(body, at);
            }
        }
    }

    /// <summary>A node's text must not break a line or steer a terminal.</summary>
    public static string TextOf(ReadOnlySpan<byte> utf8) => string.Concat(Encoding.UTF8.GetString(utf8).Select(letter => char.IsControl(letter) ? '\uFFFD' : letter));

    private static RecognisedEvent Read(byte[] body, int at)
    {
        double time = Bytes.Int64At(body, at + EventRecord.TimeAt) / 1000.0;
        return new RecognisedEvent(
            (EventType)body[at + EventRecord.TypeAt],
            TextOf(body.AsSpan(at + EventRecord.LabelAt, body[at + EventRecord.LabelLengthAt])),
            body[at + EventRecord.CodeAt],
            time - ((double)Bytes.UInt16At(body, at + EventRecord.SamplesAgoAt) / Units.SamplesPerSecond),
            time,
            body[at + EventRecord.ConfidenceAt] / 100.0,
            Bytes.UInt16At(body, at + EventRecord.CountAt));
    }

    private void Store(Peer peer, RecognisedEvent recognised, long uid, long madeAt, bool isFromBeforeRestart)
    {
        if (!isFromBeforeRestart)
        {
            peer.Moment = (recognised.Time, madeAt);
        }

        _offered = recognised;
        _byName[peer.Name].Fuser.AddEvent(peer.FusionNode, recognised, clock.Now / 1000.0);
        bool isTakenOver = _offered is not null;
        _offered = null;
        if (isTakenOver)
        {
            _held.Enqueue((events.Hold(HubEvent.Of(peer.Name, clock.DateOf(madeAt), recognised), uid), clock.Now / 1000.0));
        }
        else
        {
            events.Add(Dated(peer, recognised, madeAt) with { Detail = isFromBeforeRestart ? "raised before the node restarted, so earlier than shown" : null }, uid);
        }
    }

    private void StoreFused(FusionNode node, RecognisedEvent recognised)
    {
        if (ReferenceEquals(recognised, _offered))
        {
            _offered = null;
        }
        else if (_byName.TryGetValue(node.Name, out (Peer Peer, Fuser) source))
        {
            (double nodeTime, long hubTime) = source.Peer.Moment;
            long sinceMoment = (long)Math.Clamp((recognised.Time - nodeTime) * 1000, -OldestMilliseconds, OldestMilliseconds);
            events.Add(Dated(source.Peer, recognised, Math.Min(hubTime + sinceMoment, clock.Now)));
        }
    }

    private HubEvent Dated(Peer peer, RecognisedEvent recognised, long madeAt)
    {
        // The bound differs from packet to packet, which must not swap two states.
        if (recognised.Type is EventType.Activity or EventType.Exercise or EventType.Hand or EventType.Repetitions)
        {
            peer.LatestStateAt = madeAt = Math.Max(madeAt, Math.Min(peer.LatestStateAt + 2, clock.Now + 1000));
        }

        return HubEvent.Of(peer.Name, clock.DateOf(madeAt), recognised);
    }
}
