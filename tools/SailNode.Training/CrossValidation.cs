using SailNode.Emulator.Models;

namespace SailNode.Training;

/// <summary>Lets a study try everybody on a model that has not met them.</summary>
internal static class CrossValidation
{
    /// <param name="items">What there is to learn from.</param>
    /// <param name="groups">Each item's group, counted from 0.</param>
    /// <param name="train">Makes a model of some of the items.</param>
    /// <param name="log">Is told of each group.</param>
    /// <returns>For each group, a model of all the others.</returns>
    public static ModelFile[] TrainWithoutEach<T>(T[] items, int[] groups, Func<T[], byte[]> train, ITrainingLog log)
    {
        var models = new ModelFile[groups.Max() + 1];
        for (int group = 0; group < models.Length; group++)
        {
            log.Progress("Training without each group", (double)group / models.Length);
            models[group] = new ModelFile($"group {group + 1}", train([.. items.Where((_, item) => groups[item] != group)]));
        }

        return models;
    }
}
