using System;
using System.IO;
using SailNode.Firmware.Ports;

namespace SailNode.Esp32;

/// <summary>The runtime's LittleFS partition.</summary>
internal sealed class FlashStorage : IStorage
{
    private const string Drive = "I:\\";

    public byte[]? Read(string name)
    {
        try
        {
            return File.Exists(Drive + name) ? File.ReadAllBytes(Drive + name) : null;
        }
        catch (Exception)
        {
            return null;
        }
    }

    public bool TryWrite(string name, byte[] content)
    {
        try
        {
            // The runtime opens an existing file for update, so a longer old one must go first.
            Delete(name);
            File.WriteAllBytes(Drive + name, content);
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    public void Delete(string name)
    {
        try
        {
            if (File.Exists(Drive + name))
            {
                File.Delete(Drive + name);
            }
        }
        catch (Exception error)
        {
            Console.WriteLine($"SailNode: cannot delete {name}: {error.Message}");
        }
    }
}
