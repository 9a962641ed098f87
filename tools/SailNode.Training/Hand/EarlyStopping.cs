namespace SailNode.Training.Hand;

/// <summary>Remembers the epoch with the least held-out error, and says when to give up waiting for a better one.</summary>
internal sealed class EarlyStopping(int maxEpochs, int patience)
{
    private double _leastError = double.PositiveInfinity;

    public int Epochs { get; private set; }

    /// <summary>Counted from 1.</summary>
    public int BestEpoch { get; private set; }

    public bool IsOver => Epochs >= maxEpochs || Epochs - BestEpoch >= patience;

    /// <summary>Notes the error after one more epoch; true if it is the least so far.</summary>
    public bool TryImprove(double error)
    {
        Epochs++;
        if (error < _leastError)
        {
            (_leastError, BestEpoch) = (error, Epochs);
        }

        return BestEpoch == Epochs;
    }
}
