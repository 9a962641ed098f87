using System.Diagnostics;

namespace SailNode.Tools.Tests.Link;

/// <summary>For the tests in which a hub runs by itself.</summary>
internal static class RealTime
{
    /// <summary>Only a failing test waits this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static void Until(Func<bool> isDone, Action? meanwhile = null)
    {
        for (long started = Stopwatch.GetTimestamp(); !isDone(); Thread.Sleep(5))
        {
            Assert.IsLessThan(Patience, Stopwatch.GetElapsedTime(started), "it did not happen in time");
            meanwhile?.Invoke();
        }
    }
}
