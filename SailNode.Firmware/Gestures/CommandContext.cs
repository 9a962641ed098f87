using SailNode.Dsp;

namespace SailNode.Firmware.Gestures;

/// <summary>
/// The upper HMM, whose states are the commands: it weighs the evidence by what usually follows what. It only
/// chooses among commands, never makes or cancels one, and cannot overturn a lead above <see cref="MaxCost"/>.
/// </summary>
public sealed class CommandContext
{
    /// <summary>The cost of the least likely successor; the likeliest costs nothing.</summary>
    public const int MaxCost = 5 * Network.OneNat;

    // The log-odds of a factor of two.
    private const int Halving = 11;
    private const int Certain = 1 << 12;

    private readonly byte[] _costs;
    private readonly int[] _belief;
    private readonly int[] _totals;

    /// <param name="commands">How many there are.</param>
    /// <param name="costs">For each command in turn, the cost of each next one; empty when all are alike.</param>
    public CommandContext(int commands, byte[] costs)
    {
        _costs = costs;
        _belief = new int[commands];
        _totals = new int[commands];
    }

    /// <summary>The last choice's probability, in per cent, against the other commands and against none.</summary>
    public int Confidence { get; private set; }

    /// <summary>One Viterbi step.</summary>
    /// <param name="evidence">For each command, its log-odds against no command.</param>
    public int Choose(int[] evidence)
    {
        int chosen = 0, strongest = int.MinValue;
        for (int command = 0; command < _totals.Length; command++)
        {
            _totals[command] = evidence[command] + Expectation(command);
            chosen = _totals[command] > _totals[chosen] ? command : chosen;
            strongest = IntMath.Max(strongest, evidence[command]);
        }

        int odds = Odds(-strongest);
        for (int command = 0; command < _totals.Length; command++)
        {
            _belief[command] = _totals[command] - _totals[chosen];
            odds += Odds(_belief[command]);
        }

        Confidence = ((100 * Certain) + (odds / 2)) / odds;
        return chosen;
    }

    // The exponential of log-odds up to zero: halvings, and a straight line between them.
    private static int Odds(int logOdds)
    {
        int below = IntMath.Clamp(-logOdds, 0, 12 * Halving);
        return (Certain - (below % Halving * Certain / (2 * Halving))) >> (below / Halving);
    }

    private int Expectation(int next)
    {
        int best = _costs.Length == 0 ? 0 : int.MinValue;
        for (int last = 0, at = next; at < _costs.Length; last++, at += _belief.Length)
        {
            best = IntMath.Max(best, _belief[last] - _costs[at]);
        }

        return best;
    }
}
