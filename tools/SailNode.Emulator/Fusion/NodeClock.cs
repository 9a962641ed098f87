namespace SailNode.Emulator.Fusion;

/// <summary>
/// Relates a node's clock to the receiver's, from when its recent summaries were sent and when they arrived. The rate is a
/// median, which delays cannot tilt, and the offset comes from the summary that was delayed least.
/// </summary>
internal sealed class NodeClock
{
    private const int Remembered = 40;

    /// <summary>Summaries that arrive in one burst would otherwise make the clock seem infinitely fast.</summary>
    private const double LeastRate = 1e-4;

    private readonly List<(double Sent, double Arrival)> _recent = [];
    private double _offset;

    /// <summary>The receiver's seconds for one of the node's.</summary>
    public double Rate { get; private set; } = 1;

    /// <param name="sent">Later than any before.</param>
    /// <param name="arrival">On the receiver's clock.</param>
    public void Add(double sent, double arrival)
    {
        _recent.Add((sent, arrival));
        _recent.RemoveRange(0, Math.Max(0, _recent.Count - Remembered));
        double[] rates = [.. _recent.Zip(_recent.Skip((_recent.Count + 1) / 2), (early, late) => (late.Arrival - early.Arrival) / (late.Sent - early.Sent)).Order()];
        Rate = rates.Length == 0 ? 1 : Math.Max(rates[rates.Length / 2], LeastRate);
        _offset = _recent.Min(summary => summary.Arrival - (summary.Sent * Rate));
    }

    public double ToReceiver(double nodeTime) => _offset + (nodeTime * Rate);

    public double ToNode(double receiverTime) => (receiverTime - _offset) / Rate;
}
