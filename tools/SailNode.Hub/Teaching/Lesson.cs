using System.Threading.Channels;
using SailNode.Dsp;
using SailNode.Emulator.Models;
using SailNode.Firmware;
using SailNode.Firmware.Models;
using SailNode.Recordings;
using SailNode.Training;
using SailNode.Training.Gestures;
using SailNode.Training.Motion;

namespace SailNode.Hub.Teaching;

/// <summary>Teaches a node its wearer's gestures: prompts, records, trains, and sends the model.</summary>
internal sealed class Lesson : ITrainingLog
{
    private readonly NodeHub _hub;
    private readonly LessonFolder _folder;
    private readonly ModelFile _previous;
    private readonly Dictionary<string, Sample[]> _recordings;
    private readonly Action<LessonStatus> _changed;
    private readonly Channel<LessonChoice> _choices = Channel.CreateBounded<LessonChoice>(1);
    private readonly Lock _lock = new();
    private CancellationToken _cancellation;

    /// <param name="hub">A hub that is running.</param>
    /// <param name="plan">What to teach.</param>
    /// <param name="changed">Gets each new status, on any thread; it must not block.</param>
    /// <exception cref="InputException">The plan cannot be carried out.</exception>
    public Lesson(NodeHub hub, LessonPlan plan, Action<LessonStatus> changed)
    {
        NodeHealth node = hub.Store.Nodes().FirstOrDefault(paired => paired.Name == plan.Node) ?? throw HubStore.UnknownNode(plan.Node);
        if (!CanBeTaught(node))
        {
            throw new InputException(plan.Node, "only a finger or wrist node learns gestures");
        }

        (_hub, Plan, _changed, _folder) = (hub, plan, changed, new LessonFolder(hub.Home, plan.Node));
        _previous = plan.Previous ?? _folder.LoadModel() ?? BuiltInModels.Gesture;
        _recordings = plan.Keep ? _folder.LoadRecordings(except: plan.Gestures) : [];
        plan.Check(_recordings.Keys.Count(name => name != LessonPlan.Everyday));
    }

    public LessonPlan Plan { get; }

    public LessonStatus Status { get; private set; } = new(LessonPhase.Connecting, "Starting");

    /// <summary>From the first prompt to the end of the last, on the node's clock.</summary>
    public double WearerSeconds { get; private set; }

    public string ModelPath => _folder.ModelPath;

    public static bool CanBeTaught(NodeHealth node) => node.Role is NodeRole.Finger or NodeRole.Wrist;

    /// <summary>A robot may still act on a built-in or a dropped gesture's code, so new names count on from the highest.</summary>
    public static Dictionary<string, int> CodesFor(IEnumerable<string> names, IReadOnlyList<(int Code, string Name)> previous)
    {
        Dictionary<string, int> known = previous.UnionBy(BuiltInModels.Gesture.Labels, label => label.Code).DistinctBy(label => label.Name).ToDictionary(label => label.Name, label => label.Code);
        int highest = known.Values.Max();
        return names.Order(StringComparer.Ordinal)
            .Select(name => (Name: name, Code: known.TryGetValue(name, out int code) ? code : ++highest))
            .Where(label => label.Code <= Label.MaxCode)
            .ToDictionary();
    }

    /// <summary>Ends with the status <see cref="LessonPhase.Done"/>, or <see cref="LessonPhase.Failed"/> and the cause.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        _cancellation = cancellation;
        try
        {
            TrainedGestures trained = await LearnAsync(Plan);
            while (!await IsSentAsync(trained))
            {
                trained = await LearnAsync(Plan with { Gestures = Status.Doubtful, EverydaySeconds = 0 });
            }

            _folder.Save(trained, _recordings);
            Show(LessonPhase.Done, $"{Plan.Node} now knows {string.Join(", ", trained.Gestures.Select(gesture => gesture.Name))}.", 1);
        }
        catch (Exception error) when (error.GetBaseException() is OperationCanceledException or InputException or IOException or UnauthorizedAccessException)
        {
            string stopped = Status.Phase == LessonPhase.Sending ? "Stopped while sending" : $"Stopped; {Plan.Node} was not given the new model";
            Show(LessonPhase.Failed, error.GetBaseException() is OperationCanceledException ? stopped : error.GetBaseException().Message);
        }
    }

    /// <returns>False unless the lesson waits for such a choice.</returns>
    public bool Choose(LessonChoice choice) =>
        Status.Phase == LessonPhase.Deciding && (choice != LessonChoice.Again || Status.Doubtful.Count > 0) && _choices.Writer.TryWrite(choice);

    void ITrainingLog.Progress(string stage, double share)
    {
        _cancellation.ThrowIfCancellationRequested();
        Show(LessonPhase.Training, $"You can relax. {stage}.", share);
    }

    // The reviews say the same.
    void ITrainingLog.Report(string line)
    {
    }

    void ITrainingLog.Warn(string line) => Warn(line);

    private async Task<TrainedGestures> LearnAsync(LessonPlan plan)
    {
        using (var feed = new NodeFeed(_hub, plan.Node))
        {
            await new Prompter(status => Change(_ => status)).RecordAsync(feed, plan, (gesture, samples) => _recordings[gesture] = samples, _cancellation);
            WearerSeconds += feed.Seconds;
        }

        Show(LessonPhase.Training, "You can relax.");
        WarnOfUnknownModel();

        // As one recording: the trainer gives little weight to a short one without gestures.
        IEnumerable<Sample> whole = _recordings.OrderByDescending(part => part.Key, StringComparer.Ordinal).SelectMany(part => part.Value.AtRate());
        Signal[] signals = Signal.Load([Recording.Of(plan.Node, whole.Select((sample, tick) => sample with { Time = (double)tick / Units.SamplesPerSecond }))]);
        var options = new GestureTrainingOptions { Previous = _previous, Codes = CodesFor(_recordings.Keys.Where(name => name != LessonPlan.Everyday), _previous.Labels) };
        TrainedGestures trained = await Task.Run(() => GestureTrainer.Train(signals, options, this), _cancellation);
        Change(status => status with { Reviews = [.. trained.Gestures.OrderBy(gesture => gesture.Code)] });
        return trained;
    }

    private void WarnOfUnknownModel()
    {
        NodeReport? report = _hub.Nodes.FirstOrDefault(node => node.Name == Plan.Node)?.Report;
        if (report is not null && report.Models.TryGetValue(ModelKind.Gesture, out int checksum) && checksum != new ModelReader(_previous.Bytes).Checksum)
        {
            Warn($"{Plan.Node} had a gesture model that this hub does not know, so check the codes; teach --previous MODEL keeps those of any model");
        }
    }

    /// <returns>False if the wearer wants another try. A false command moves a robot, so a doubtful model is sent only on request.</returns>
    private async Task<bool> IsSentAsync(TrainedGestures trained)
    {
        string? obstacle = Status.Doubtful.Count > 0 ? $"Not sent yet: {string.Join(", ", Status.Doubtful)} would not be reliable" : null;
        while (obstacle is null || await ChoiceAsync(obstacle) == LessonChoice.Send)
        {
            try
            {
                string sending = $"Sending the model to {Plan.Node}.";
                Show(LessonPhase.Sending, sending);
                await _hub.SendModelAsync(Plan.Node, trained.Model, share => Show(LessonPhase.Sending, sending, share), _cancellation);
                return true;
            }
            catch (InputException error)
            {
                obstacle = error.Message;
            }
        }

        return false;
    }

    private async Task<LessonChoice> ChoiceAsync(string obstacle)
    {
        // A second click on the last question must not answer this one.
        _choices.Reader.TryRead(out _);
        Show(LessonPhase.Deciding, obstacle);
        LessonChoice choice = await _choices.Reader.ReadAsync(_cancellation);
        return choice == LessonChoice.Stop ? throw new OperationCanceledException() : choice;
    }

    private void Warn(string line) => Change(status => status with { Warnings = [.. status.Warnings, line] });

    private void Show(LessonPhase phase, string text, double share = 0) => Change(status => status with { Phase = phase, Text = text, Share = share, Gesture = null });

    private void Change(Func<LessonStatus, LessonStatus> change)
    {
        lock (_lock)
        {
            _changed(Status = change(Status));
        }
    }
}
