using SailNode.Emulator.Models;
using SailNode.Firmware;
using SailNode.Firmware.Models;
using SailNode.Recordings;

namespace SailNode.Hub.Mqtt;

/// <summary>Finds the model behind a checksum in a heartbeat: a built-in one, or any in the hub's home, where taught models are kept.</summary>
internal sealed class KnownModels(string home)
{
    private static readonly EnumerationOptions Everywhere = new() { RecurseSubdirectories = true, MaxRecursionDepth = 3 };
    private static readonly Lazy<Dictionary<int, ModelFile>> BuiltIn = new(() => Enum.GetValues<NodeRole>().SelectMany(BuiltInModels.For).DistinctBy(ChecksumOf).ToDictionary(ChecksumOf));

    private readonly Dictionary<int, ModelFile> _found = [];
    private readonly HashSet<(string Path, DateTime Written)> _read = [];
    private bool _hasLooked;

    public ModelFile? Find(int checksum)
    {
        if (!_hasLooked && !BuiltIn.Value.ContainsKey(checksum) && !_found.ContainsKey(checksum))
        {
            _hasLooked = true;
            ReadNewFiles();
        }

        return BuiltIn.Value.GetValueOrDefault(checksum) ?? _found.GetValueOrDefault(checksum);
    }

    /// <summary>Lets the next miss search the home again.</summary>
    public void ExpectNewFiles() => _hasLooked = false;

    private static int ChecksumOf(ModelFile model) => new ModelReader(model.Bytes).Checksum;

    private void ReadNewFiles()
    {
        foreach (FileInfo file in new DirectoryInfo(home).EnumerateFiles("*.sail", Everywhere).Where(file => _read.Add((file.FullName, file.LastWriteTimeUtc))))
        {
            try
            {
                var model = ModelFile.Load(file.FullName);
                _found[ChecksumOf(model)] = model;
            }
            catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
            {
                // No node runs a damaged model, and the labels of an unreadable one are learnt from its events.
            }
        }
    }
}
