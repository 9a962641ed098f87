namespace SailNode.Firmware.Models;

/// <summary>Which recogniser reads a model. The numbers are stored and sent, so they never change.</summary>
public enum ModelKind
{
    Gesture = 1,
    Activity = 2,
    Fall = 3,
    Exercise = 4,
    Hand = 5,

    /// <summary>The published gesture method, which only the emulator runs.</summary>
    ReferenceGesture = 128,
}
