namespace SailNode.Firmware.Models;

/// <summary>Something that a node can report: a code for machines and a name for people.</summary>
public sealed class Label
{
    public const int MaxCode = 255;
    public const int MaxNameBytes = 48;

    public Label(int code, byte[] name)
    {
        Code = code;
        Name = name;
    }

    /// <summary>For the names that the firmware itself gives.</summary>
    public Label(int code, string asciiName)
        : this(code, new byte[asciiName.Length])
    {
        for (int i = 0; i < Name.Length; i++)
        {
            Name[i] = (byte)asciiName[i];
        }
    }

    public int Code { get; }

    /// <summary>UTF-8, which the node passes on without decoding.</summary>
    public byte[] Name { get; }
}
