using SailNode.Dsp;
using SailNode.Firmware.Gestures;

namespace SailNode.Training.Gestures;

/// <summary>Finds how far each gesture's threshold must move for daily life and the wearer's other movement to give it only rarely.</summary>
internal static class Quietening
{
    // In log-odds. Above the most, a gesture would hardly be heard; one that nothing resembles can be given room.
    private const double MinRaise = -0.5;
    private const double MaxRaise = 5;

    // The checker has learnt from this daily life, and will be fooled more by other people's.
    private const double Margin = 2.5;
    private const double FalsePerHour = 0.3;
    private const double AllowedInOtherMovement = 6;
    private const int SettlingFrames = 2 * MotionHistory.FramesPerSecond;
    private const int LongAgo = MotionHistory.LevelFrames;

    /// <param name="stage">The source of movement.</param>
    /// <param name="newStages">Makes the node's search and its checker's network, one pair for each thread.</param>
    public static double[] Raises(Stage stage, Func<(GestureSearch Search, Network Checker)> newStages)
    {
        // The mean of twice as many as are allowed is steadier than the one that stands at the limit.
        IEnumerable<double> Limits(List<Func<ClipPlayer>> clips, Func<double, double> allowedIn)
        {
            var heard = clips.Chunk(16).AsParallel().AsOrdered().Select(some => Listen(some, newStages())).ToList();
            ILookup<int, double> found = heard.SelectMany(part => part.Candidates).ToLookup(candidate => candidate.Gesture, candidate => candidate.Evidence);
            int strongest = Math.Max(1, (int)Math.Ceiling(2 * allowedIn(heard.Sum(part => part.Hours))));
            return stage.Corpus.Names.Select((_, gesture) => found[gesture].OrderDescending().Concat(Enumerable.Repeat(-MaxRaise, strongest)).Take(strongest).Average());
        }

        return
        [
            .. Limits(stage.DailyLife(), hours => FalsePerHour * hours)
                .Zip(Limits(stage.OtherMovement(), _ => AllowedInOtherMovement), (daily, other) => Math.Clamp(Math.Max(daily + Margin, other), MinRaise, MaxRaise)),
        ];
    }

    private static (List<(int Gesture, double Evidence)> Candidates, double Hours) Listen(Func<ClipPlayer>[] days, (GestureSearch Search, Network Checker) node)
    {
        var checker = new CandidateChecker(node.Checker);
        List<(int, double)> found = [];
        double frames = 0;
        foreach (ClipPlayer day in days.Select(make => make()))
        {
            node.Search.Restart();
            frames += Math.Max(0, day.Frames - SettlingFrames);
            while (day.TryAdvance())
            {
                if (day.Frame >= SettlingFrames && node.Search.TryFind(day.History) && day.IsUnlabelledSince(Math.Min(day.Frame, node.Search.Candidate.Oldest)))
                {
                    checker.IsCommand(day.History, node.Search.Candidate, LongAgo);
                    int best = checker.Evidence.Max();
                    found.Add((Array.IndexOf(checker.Evidence, best), Math.Max(-MaxRaise, (double)best / Network.OneNat)));
                }
            }
        }

        return (found, frames / MotionHistory.FramesPerSecond / 3600);
    }
}
