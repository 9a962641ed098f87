using SailNode.Emulator.Fusion;
using SailNode.Emulator.Models;
using SailNode.Firmware;
using SailNode.Firmware.Activity;
using SailNode.Firmware.Models;
using SailNode.Recordings;
using SailNode.Training.Models;
using SailNode.Training.Motion;

namespace SailNode.Training.Activity;

/// <summary>Trains the one model that a waist node and a foot node both carry.</summary>
internal static class ActivityTrainer
{
    /// <summary>Little data is varied more often, up to about this many samples a node.</summary>
    private const int VariedSamples = 4_000_000;
    private const int LeastCopies = 4, MostCopies = 16;

    /// <exception cref="InputException">The recordings have no labels that it can learn from.</exception>
    public static byte[] Train(IReadOnlyList<Signal> signals, int seed, ITrainingLog log)
    {
        Signal[] usable = Usable(signals, log);
        PartTrainer waist = TrainerOf(NodeRole.Waist, usable, seed, log), foot = TrainerOf(NodeRole.Foot, usable, seed, log);
        byte[][] parts =
        [
            waist.Coarse(CoarseFeatures.Stationary, CoarseFeatures.Transitional, CoarseFeatures.Cyclic),
            waist.Gaits(),
            foot.Coarse(CoarseFeatures.Stationary, CoarseFeatures.Cyclic),
            foot.Gaits(),
        ];
        if (parts.All(part => part.Length == 0))
        {
            throw new InputException("the recordings are too few to teach activity: label two gaits for 10 s or more each, or postures, the changes between them and a gait");
        }

        FillFromBuiltIn(parts, 0, "postures, the changes between them and a gait", log);
        FillFromBuiltIn(parts, 1, "two gaits", log);
        if (parts[2].Length == 0)
        {
            log.Report("foot: plain rules, since no foot recording has both a posture and a gait");
        }

        var model = new ModelWriter(ModelKind.Activity, [.. ActivityNames.Labels.Index()]);
        foreach (byte[] part in parts)
        {
            model.WriteInt32(part.Length);
            model.WriteBytes(part);
        }

        return model.Finish();
    }

    private static Signal[] Usable(IReadOnlyList<Signal> signals, ITrainingLog log)
    {
        static bool IsKnown(string label) => Observations.StateOf(label) != ActivityState.None;
        var worn = signals.Where(signal => signal.Role is null or NodeRole.Waist or NodeRole.Foot)
            .Select(signal => (Signal: signal, Labels: signal.Runs().Select(run => run.Label).ToHashSet())).ToList();
        Signal[] usable = [.. worn.Where(track => track.Labels.Any(IsKnown)).Select(track => track.Signal)];
        if (usable.Length == 0)
        {
            throw new InputException($"no waist or foot recording has an activity label: {string.Join(", ", ActivityNames.Labels.Skip(1))}");
        }

        if (worn.Count < signals.Count)
        {
            log.Warn($"recordings from a finger or wrist are left out: {signals.Count - worn.Count}");
        }

        string[] unknown = [.. worn.SelectMany(track => track.Labels).Distinct().Where(label => label is not ("" or "none") && !IsKnown(label)).Order(StringComparer.Ordinal)];
        if (unknown.Length > 0)
        {
            log.Warn($"labels that are no activity are left out: {string.Join(", ", unknown)}");
        }

        return usable;
    }

    private static PartTrainer TrainerOf(NodeRole role, Signal[] usable, int seed, ITrainingLog log)
    {
        Signal[] signals = [.. usable.Where(signal => (signal.Role ?? NodeRole.Waist) == role)];
        int copies = (int)Math.Clamp(VariedSamples / (1 + signals.Sum(signal => (long)signal.Samples.Length)), LeastCopies, MostCopies);
        string node = role == NodeRole.Foot ? "foot" : "waist";
        int done = 0;
        Observations Observe(int job)
        {
            var observed = Observations.Of(signals[job % signals.Length], role == NodeRole.Foot, job / signals.Length, new Random(unchecked((seed * 1_000_003) + job)));
            log.Progress($"{node}, features", (double)Interlocked.Increment(ref done) / (signals.Length * copies));
            return observed;
        }

        return new PartTrainer(node, [.. Enumerable.Range(0, signals.Length * copies).AsParallel().AsOrdered().Select(Observe)], seed, log);
    }

    private static void FillFromBuiltIn(byte[][] parts, int index, string needed, ITrainingLog log)
    {
        if (parts[index].Length > 0)
        {
            return;
        }

        var builtIn = new ModelReader((BuiltInModels.Find("activity") ?? throw new InputException($"the waist recordings need labels for {needed}")).Bytes);
        for (int part = 0; part <= index; part++)
        {
            parts[index] = builtIn.ReadBytes(builtIn.ReadInt32(1, int.MaxValue));
        }

        log.Warn($"the waist recordings lack labels for {needed}, so that part comes from the built-in model, which is for non-commercial use");
    }
}
