using SailNode.Hub.Teaching;
using SailNode.Recordings;

namespace SailNode.Hub.Web;

/// <summary>The page's one lesson at a time. It goes on when a browser is closed, and every browser sees it.</summary>
internal sealed class Classroom(NodeHub hub, Action changed, CancellationToken closing)
{
    private readonly Lock _lock = new();
    private CancellationTokenSource? _stop;

    /// <summary>The one in progress, or the last.</summary>
    public Lesson? Lesson { get; private set; }

    public Task Running { get; private set; } = Task.CompletedTask;

    /// <exception cref="InputException">A lesson is in progress, or the plan cannot be carried out.</exception>
    public void Start(LessonPlan plan)
    {
        lock (_lock)
        {
            if (Lesson is { Status.IsOver: false } && !Running.IsCompleted)
            {
                throw new InputException($"{Lesson.Plan.Node} is being taught; stop that first");
            }

            Lesson lesson = Lesson = new Lesson(hub, plan, _ => changed());
            _stop?.Dispose();
            CancellationToken stop = (_stop = CancellationTokenSource.CreateLinkedTokenSource(closing)).Token;
            Running = Task.Run(() => lesson.RunAsync(stop), CancellationToken.None);
        }
    }

    /// <exception cref="InputException">No lesson waits for this choice.</exception>
    public void Choose(LessonChoice choice)
    {
        lock (_lock)
        {
            if (choice == LessonChoice.Stop)
            {
                _stop?.Cancel();
            }
            else if (Lesson?.Choose(choice) != true)
            {
                throw new InputException("no lesson waits for that choice");
            }
        }
    }
}
