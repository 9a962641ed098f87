using SailNode.Firmware;

namespace SailNode.Emulator.Fusion;

/// <summary>A node as the fusion knows it.</summary>
internal sealed record FusionNode(string Name, NodeRole Role);
