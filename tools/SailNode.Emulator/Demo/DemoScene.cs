using SailNode.Firmware;
using SailNode.Recordings;

namespace SailNode.Emulator.Demo;

/// <summary>The generated minute that <c>demo</c> plays: what each node senses, and what the wearer is doing.</summary>
public sealed class DemoScene
{
    private readonly List<(double Time, string Doing)> _script = [];

    public DemoScene()
    {
        var hand = new GeneratedHand();
        void Does(string what, Action move)
        {
            _script.Add((hand.Seconds, what));
            move();
            hand.Rest(2.5);
        }

        hand.Rest(3);
        Does("flicks the hand up and back", () => hand.Perform("come-here"));
        Does("stirs a pot", () => hand.Stir(5));
        Does("shakes the hand left and right", () => hand.Perform("go-away"));
        Does("swings the arm", () => hand.Walk(6));
        Does("flicks the hand down and back", () => hand.Perform("go-fetch"));
        Does("drinks from a cup", () => hand.Drink());
        Does("turns the hand clockwise", () => hand.Perform("sit-down"));
        Does("turns the hand anticlockwise", () => hand.Perform("stand-up"));
        Nodes = [(NodeRole.Finger, hand.Samples)];
    }

    public IReadOnlyList<(NodeRole Role, IReadOnlyList<Sample> Motion)> Nodes { get; }

    /// <summary>In time order.</summary>
    public IReadOnlyList<(double Time, string Doing)> Script => _script;
}
