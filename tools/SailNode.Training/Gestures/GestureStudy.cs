using System.Numerics;
using System.Runtime.InteropServices;
using SailNode.Dsp;
using SailNode.Emulator.Chips;
using SailNode.Emulator.Evaluation;
using SailNode.Emulator.Models;
using SailNode.Emulator.Playback;
using SailNode.Recordings;
using SailNode.Training.Motion;

namespace SailNode.Training.Gestures;

/// <summary>Measures a gesture model on labelled recordings under worse conditions, and with its gestures reordered.</summary>
internal sealed class GestureStudy(IReadOnlyList<Signal> signals)
{
    private const int Chains = 20;
    private const int ChainLength = 50;
    private const double UsualPause = 2;

    // Zhu, Cheng and Sheng's transitions between five commands.
    private static readonly double[][] Published = [[0, 0.5, 0.1, 0.4, 0], [1, 0, 0, 0, 0], [1, 0, 0, 0, 0], [0, 0.3, 0.4, 0, 0.3], [0, 0.3, 0.4, 0.3, 0]];

    private readonly Sample[][] _plain = [.. signals.Select(signal => signal.Samples)];

    /// <summary>Orders of the gestures, taken five at a time, as the papers' transitions give them or at random.</summary>
    public static string[][] Orders(IReadOnlyList<string> names, bool arePublished, int seed)
    {
        var random = new Random(seed);
        string[][] fives = [.. names.Chunk(Published.Length).Where(five => five.Length == Published.Length)];
        IEnumerable<string> Chain(string[] five)
        {
            for (int state = random.Next(five.Length); ;)
            {
                yield return arePublished ? five[state] : random.Pick(names);
                double left = random.NextDouble();
                state = Math.Max(0, Array.FindIndex(Published[state], share => (left -= share) < 0));
            }
        }

        return fives.Length > 0
            ? [.. Enumerable.Range(0, Chains).Select(chain => Chain(fives[chain % fives.Length]).Take(ChainLength).ToArray())]
            : throw new InputException("the published transitions need five gestures or more");
    }

    public IEnumerable<(string Condition, Tally Result)> Robustness(ModelFile model, IReadOnlyList<Signal> walks)
    {
        yield return ("As recorded", Play(model, _plain));
        yield return ("Gyro bias of 5 deg/s on each axis", Play(model, _plain, new SensorOptions { GyroBias = 5 }));
        yield return ("Clock 4% fast", Play(model, _plain, new SensorOptions { ClockErrorPercent = 4 }));
        yield return ("Clock 4% slow", Play(model, _plain, new SensorOptions { ClockErrorPercent = -4 }));
        Vector3[] axes = [Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ, -Vector3.UnitX, -Vector3.UnitY, -Vector3.UnitZ];
        Tally[] turned = [.. axes.Select(axis => Play(model, _plain.Select(samples => Turned(samples, axis))))];
        yield return ("Turned 15°, each way about each axis", turned.Aggregate((sum, next) => sum + next));
        yield return ("Turned 15°, the worst of those six", turned.MinBy(tally => tally.F1));
        string[][] orders = Orders(NamesOf(model), arePublished: false, seed: 1);
        yield return ($"Gestures alone, {UsualPause} s apart", InOrder(model, orders, UsualPause));
        yield return ("Gestures alone, 0.5 s apart", InOrder(model, orders, 0.5));
        if (walks.Count > 0)
        {
            yield return ("Walking underneath, the arm held in (a third)", Play(model, _plain.SelectMany(samples => walks.Select(walk => Walking(samples, walk, 1 / 3f)))));
            yield return ("Walking underneath, the arm's full swing", Play(model, _plain.SelectMany(samples => walks.Select(walk => Walking(samples, walk, 1)))));
        }
    }

    /// <summary>Splices each order from the labelled runs of one person.</summary>
    public Tally InOrder(ModelFile model, string[][] orders, double pause = UsualPause)
    {
        var random = new Random(1);
        ILookup<string, Sample[]>[] people =
        [
            .. signals.GroupBy(signal => signal.Person)
                .Select(person => person.SelectMany(signal => signal.Runs().Select(run => signal.Samples[run.Start..run.End])).ToLookup(run => run[0].Label)),
        ];
        return Play(model, [.. orders.Select((order, index) =>
        {
            ILookup<string, Sample[]> runs = people[index * people.Length / orders.Length];
            List<Sample> spliced = [];
            foreach (Sample[] run in order.Where(runs.Contains).Select(name => random.Pick([.. runs[name]])))
            {
                spliced.AddRange(spliced.Count == 0 ? [run[0] with { Turn = default, Label = "" }] : []);
                Movement.Pause(spliced, run[0].Acceleration, (int)(pause * Units.SamplesPerSecond));
                spliced.AddRange(run);
            }

            return spliced.ToArray();
        })]);
    }

    private static string[] NamesOf(ModelFile model) => [.. model.Labels.Select(label => label.Name)];

    private static Sample[] Turned(Sample[] samples, Vector3 axis)
    {
        List<Sample> turned = [];
        new Variation { Turn = Quaternion.CreateFromAxisAngle(axis, float.DegreesToRadians(15)) }.Apply(samples, turned, new Random(0));
        return [.. turned];
    }

    // The wearer has been walking for a while when the recording starts.
    private static Sample[] Walking(Sample[] samples, Signal walk, float gain)
    {
        List<Sample> walking = [.. Enumerable.Repeat(samples[0] with { Turn = default, Label = "" }, 5 * Units.SamplesPerSecond), .. samples];
        Movement.Underlay(CollectionsMarshal.AsSpan(walking), walk.Samples, gain);
        return [.. walking];
    }

    private static Tally Play(ModelFile model, IEnumerable<Sample[]> motions, SensorOptions? sensor = null)
    {
        var options = new PlayOptions([model]) { Sensor = sensor ?? new SensorOptions() };
        return Judge.Score(model, motions.AsParallel().Select(samples =>
        {
            IEnumerable<Sample> timed = samples.Select((sample, at) => sample with { Time = (double)at / Units.SamplesPerSecond });
            return Trial.Play(Recording.Of("study", timed), options, new Dictionary<string, string>());
        })).Total;
    }
}
