using SailNode.Firmware;
using SailNode.Firmware.Activity;
using SailNode.Recordings;

namespace SailNode.Emulator.Demo;

/// <summary>The generated minute that <c>demo</c> plays: what each node senses, and what the wearer is doing.</summary>
internal sealed class DemoScene
{
    private static readonly Dictionary<string, string> BodyScript = new()
    {
        ["walking"] = "walks",
        ["stand-to-sit"] = "sits down",
        ["sit-to-stand"] = "gets up",
        ["stand-to-lie"] = "lies down",
    };

    private readonly List<(double Time, string Doing)> _script = [];

    public DemoScene()
    {
        var body = new GeneratedWearer((ActivityState.Standing, 14), (ActivityState.Walking, 9), (ActivityState.Standing, 7), (ActivityState.Sitting, 14), (ActivityState.Standing, 9), (ActivityState.Lying, 6));
        _script.AddRange(LabelSpan.Of(body.Waist).Where(span => BodyScript.ContainsKey(span.Label)).Select(span => (span.Start, BodyScript[span.Label])));
        var hand = new GeneratedHand();
        void At(double time, string? doing, Action move)
        {
            hand.Rest(time - hand.Seconds);
            _script.AddRange(doing is null ? [] : [(time, doing)]);
            move();
        }

        At(4, "flicks the hand up and back", () => hand.Perform("come-here"));
        At(7, "stirs a pot", () => hand.Stir(5));
        At(14, null, () => hand.Walk(9));
        At(27.5, "shakes the hand left and right", () => hand.Perform("go-away"));
        At(36, "drinks from a cup", () => hand.Drink());
        At(43, "flicks the hand down and back", () => hand.Perform("go-fetch"));
        At(52.5, "turns the hand clockwise", () => hand.Perform("sit-down"));
        At(55, "turns the hand anticlockwise", () => hand.Perform("stand-up"));
        hand.Rest(body.Waist[^1].Time - hand.Seconds);
        _script.Sort();
        Nodes = [(NodeRole.Finger, hand.Samples), (NodeRole.Waist, body.Waist), (NodeRole.Foot, body.Foot)];
    }

    public IReadOnlyList<(NodeRole Role, IReadOnlyList<Sample> Motion)> Nodes { get; }

    /// <summary>In time order.</summary>
    public IReadOnlyList<(double Time, string Doing)> Script => _script;
}
