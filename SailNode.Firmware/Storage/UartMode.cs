namespace SailNode.Firmware.Storage;

/// <summary>What a node writes to its UART. The numbers are stored, so they never change.</summary>
public enum UartMode
{
    /// <summary>The protocol, for a hub. A node that has a network leaves its UART idle.</summary>
    Frames = 0,

    /// <summary>A line for each event, unacknowledged, whether or not the node also has a network.</summary>
    Text = 1,
}
