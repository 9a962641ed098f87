using SailNode.Firmware;

namespace SailNode.Recordings;

/// <summary>What one node sensed during a recording.</summary>
/// <param name="Source">The file, for messages.</param>
/// <param name="Role">Where the node was worn, if the file says so.</param>
/// <param name="Read">Streams the rows from the start, one sample for each, in time order.</param>
internal sealed record Track(string Source, NodeRole? Role, Func<IEnumerable<Sample>> Read)
{
    /// <summary>Null for generated motion.</summary>
    internal TrackReader? Reader { get; init; }
}
