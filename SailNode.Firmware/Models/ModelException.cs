using System;

namespace SailNode.Firmware.Models;

/// <summary>A model cannot be used. The message gives the cause and reads on from the file's name.</summary>
public sealed class ModelException : Exception
{
    public ModelException(string cause)
        : base(cause)
    {
    }
}
