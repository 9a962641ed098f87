using SailNode.Emulator.Models;
using SailNode.Firmware.Link;
using SailNode.Firmware.Models;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Storage;
using SailNode.Recordings;

namespace SailNode.Emulator.Nodes;

/// <summary>The files that a node needs in its storage.</summary>
internal static class NodeImage
{
    /// <summary>The configuration and a file for every kind of model, so that nothing of an earlier installation is left.</summary>
    public static Dictionary<string, byte[]> Files(NodeFile node, IReadOnlyList<ModelFile> models)
    {
        if (models.FirstOrDefault(model => (int)model.Kind > ModelFiles.Kinds) is { } foreign)
        {
            throw new InputException(foreign.Source, "the firmware has no recogniser for this kind of model");
        }

        var files = new Dictionary<string, byte[]> { [NodeConfiguration.FileName] = BytesOf(node.ToConfiguration()) };
        for (int kind = 1; kind <= ModelFiles.Kinds; kind++)
        {
            files[ModelFiles.NameOf(kind)] = models.Where(model => model.Kind == (ModelKind)kind).ToArray() switch
            {
                [] => new byte[ModelFiles.PlaceholderBytes],
                [var model] => model.Bytes,
                [var first, var second, ..] => throw new InputException(second.Source, $"a node holds one model of each kind, and {first.Source} is of the same kind"),
            };
        }

        return files;
    }

    private static byte[] BytesOf(NodeConfiguration node)
    {
        NetworkSettings network = node.Network ?? new NetworkSettings([], [], new byte[4], 0);
        byte[] file =
        [
            0, 0, 0, 0, NodeConfiguration.FormatVersion,
            (byte)node.Role, (byte)node.Mounting.Order, (byte)(node.Mounting.IsMirrored ? 1 : 0), (byte)node.Uart, 0, 0, 0, 0, .. node.Key,
            .. network.HubAddress, (byte)network.HubPort, (byte)(network.HubPort >> 8),
            (byte)network.Ssid.Length, (byte)network.Password.Length, .. network.Ssid, .. network.Password,
            .. new byte[SafeFiles.ChecksumBytes],
        ];
        Bytes.Put32(file, 0, NodeConfiguration.Magic);
        Bytes.Put32(file, 9, node.Id);
        SafeFiles.Seal(file);
        return file;
    }
}
