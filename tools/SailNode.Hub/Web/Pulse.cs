namespace SailNode.Hub.Web;

/// <summary>Wakes everyone who waits for news.</summary>
internal sealed class Pulse
{
    private TaskCompletionSource _next = New();

    /// <summary>Take it before reading the state, so that no change slips between the two.</summary>
    public Task Next => Volatile.Read(ref _next).Task;

    public void Raise() => Interlocked.Exchange(ref _next, New()).SetResult();

    private static TaskCompletionSource New() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
