using System.Diagnostics;
using System.Net;
using System.Numerics;
using SailNode.Emulator.Models;
using SailNode.Emulator.Nodes;
using SailNode.Emulator.Playback;
using SailNode.Firmware;
using SailNode.Firmware.Models;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Recognition;
using SailNode.Recordings;

namespace SailNode.Cli.Hubs.Bench;

/// <summary>
/// Many nodes on one thread, each with the firmware's link on a socket of its own. All give commands, and all send
/// the summaries that the built-in models of their role made, once, from a generated walk.
/// </summary>
internal sealed class Crowd : IDisposable
{
    private const int CommandMilliseconds = 2000;
    private const int PollMilliseconds = 50;
    private const int WalkSeconds = 60;

    private readonly SystemClock _clock = new();
    private readonly List<Member> _members = [];

    public Crowd(IReadOnlyList<NodeFile> files, IPEndPoint hub)
    {
        var summaries = files.Select(file => file.Role).Distinct().ToDictionary(role => role, SummariesOf);
        var random = new Random(1);
        foreach (NodeFile file in files)
        {
            var radio = new UdpRadio(hub);
            var node = new ScriptedNode(file, new NodePorts(new EmulatedStorage([]), new DesktopCryptography()) { Radio = radio }, _clock);
            _members.Add(new Member(node, radio, summaries[file.Role], _clock.Milliseconds + random.Next(CommandMilliseconds)));
        }
    }

    /// <summary>When each command was raised, as a <see cref="Stopwatch"/> timestamp, by its label.</summary>
    public Dictionary<string, long> RaisedAt { get; } = [];

    public int Summaries { get; private set; }

    public void Run(TimeSpan duration, bool givesCommands, CancellationToken cancellation)
    {
        for (long end = _clock.Milliseconds + (long)duration.TotalMilliseconds; _clock.Milliseconds < end; _clock.Sleep(1))
        {
            cancellation.ThrowIfCancellationRequested();
            long now = _clock.Milliseconds;
            foreach (Member member in _members.Where(member => now >= member.StartsAt + member.Age))
            {
                Step(member, givesCommands);
            }
        }
    }

    public void Dispose() => _members.ForEach(member => member.Radio.Dispose());

    private static ILookup<long, (ModelKind Kind, byte[] Bytes)> SummariesOf(NodeRole role)
    {
        static IEnumerable<Sample> Walk() => Enumerable.Range(0, 100 * WalkSeconds).Select(i =>
            new Sample(i / 100.0, new Vector3(0.2f * MathF.Cos(0.11f * i), 0, 1 + (0.3f * MathF.Sin(0.11f * i))), new Vector3(0, 40 * MathF.Sin(0.055f * i), 0), ""));
        var recorder = new SummaryRecorder();
        using var player = new TrackPlayer(new Track("walk", role, Walk), role, new PlayOptions(BuiltInModels.For(role)), recorder);
        while (player.TryStep())
        {
        }

        return recorder.Summaries.ToLookup(summary => (long)(summary.Time * 1000) / PollMilliseconds * PollMilliseconds, summary => (summary.Kind, summary.Bytes));
    }

    private void Step(Member member, bool givesCommands)
    {
        member.Age += PollMilliseconds;
        if (givesCommands && member.Age % CommandMilliseconds == 0)
        {
            string label = $"c{RaisedAt.Count}";
            RaisedAt[label] = Stopwatch.GetTimestamp();
            member.Node.Raise(EventType.Command, label);
        }

        foreach ((ModelKind kind, byte[] bytes) in member.Summaries[member.Age % (1000 * WalkSeconds)])
        {
            member.Node.Link.Summarise(kind, bytes, bytes.Length);
            Summaries += givesCommands ? 1 : 0;
        }

        member.Node.Poll();
    }

    private sealed record Member(ScriptedNode Node, UdpRadio Radio, ILookup<long, (ModelKind Kind, byte[] Bytes)> Summaries, long StartsAt)
    {
        public long Age { get; set; }
    }

    private sealed class SummaryRecorder : IPlayObserver
    {
        public List<(double Time, ModelKind Kind, byte[] Bytes)> Summaries { get; } = [];

        public void OnEvent(RecognisedEvent recognised)
        {
        }

        public void OnSummary(ModelKind kind, ReadOnlySpan<byte> summary, double time) => Summaries.Add((time, kind, summary.ToArray()));
    }
}
