namespace SailNode.Hub.Engine;

/// <summary>Says each thing at most once a minute, so that a flood cannot fill a log. Messages must not quote what a stranger sent.</summary>
internal sealed class HubWarnings(Action<string> warn, HubClock clock)
{
    private const int QuietMilliseconds = 60_000;
    private readonly Dictionary<string, long> _saidAt = [];

    /// <summary>A log on a full disk must not end the thread that warns.</summary>
    public static void Tell(Action<string> warn, string message)
    {
        try
        {
            warn(message);
        }
        catch (IOException)
        {
            // There is nowhere left to say so.
        }
    }

    public void Say(string message)
    {
        if (!_saidAt.TryGetValue(message, out long said) || clock.Now - said >= QuietMilliseconds)
        {
            _saidAt[message] = clock.Now;
            Tell(warn, message);
        }
    }
}
