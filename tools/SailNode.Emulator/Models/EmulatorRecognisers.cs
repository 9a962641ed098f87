using SailNode.Firmware.Recognition;

namespace SailNode.Emulator.Models;

/// <summary>The firmware's recognisers, and the reference method that no firmware holds.</summary>
public sealed class EmulatorRecognisers : RecogniserFactory
{
}
