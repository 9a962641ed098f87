using System;

namespace SailNode.Firmware.Storage;

/// <summary>The stored configuration cannot be used. The message gives the cause and the remedy.</summary>
public sealed class ConfigurationException : Exception
{
    public ConfigurationException(string cause)
        : base(cause)
    {
    }
}
