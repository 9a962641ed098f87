namespace SailNode.Training;

/// <summary>Where a trainer says how it is getting on. Safe to call from any thread.</summary>
internal interface ITrainingLog
{
    /// <summary>For callers that only want the model.</summary>
    static ITrainingLog Silent { get; } = new SilentLog();

    /// <param name="stage">What is being done.</param>
    /// <param name="share">How much of that stage is done, 0 to 1.</param>
    void Progress(string stage, double share);

    /// <summary>A line of the training's result.</summary>
    void Report(string line);

    void Warn(string line);

    private sealed class SilentLog : ITrainingLog
    {
        public void Progress(string stage, double share)
        {
        }

        public void Report(string line)
        {
        }

        public void Warn(string line)
        {
        }
    }
}
