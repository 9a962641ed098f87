using SailNode.Training;

namespace SailNode.Tools.Tests.Hand;

internal sealed class NotedLog : ITrainingLog
{
    public List<string> Warnings { get; } = [];

    public void Progress(string stage, double share)
    {
    }

    public void Report(string line)
    {
    }

    public void Warn(string line) => Warnings.Add(line);
}
