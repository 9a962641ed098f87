using System.Runtime.InteropServices;
using System.Text;
using SailNode.Firmware.Ports;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Link;

/// <summary>A serial cable: this end is a UART, and the other a port at a given path, until it is unplugged by disposal.</summary>
internal sealed class PseudoTerminal : ISerialLine, IDisposable
{
    private const int ReadWrite = 0x2, NoControl = 0x100, NonBlocking = 0x800, CloseOnExec = 0x80000;

    private readonly int _master;
    private readonly string _path;

    public PseudoTerminal(string path)
    {
        Needs.Condition(OperatingSystem.IsLinux(), "pseudo-terminals are opened the Linux way");
        _path = path;
        _master = posix_openpt(ReadWrite | NoControl | NonBlocking | CloseOnExec);
        var name = new byte[64];
        Assert.AreEqual(0, unlockpt(_master) | ptsname_r(_master, name, name.Length));
        File.CreateSymbolicLink(path, Encoding.ASCII.GetString(name).TrimEnd('\0'));
    }

    public void Write(byte[] data, int count) => _ = write(_master, data, count);

    public int Read(byte[] buffer) => Math.Max(0, (int)read(_master, buffer, buffer.Length));

    public void Dispose()
    {
        File.Delete(_path);
        Assert.AreEqual(0, close(_master));
    }

    [DllImport("libc")]
    private static extern int posix_openpt(int flags);

    [DllImport("libc")]
    private static extern int unlockpt(int file);

    [DllImport("libc")]
    private static extern int ptsname_r(int file, byte[] name, nint length);

    [DllImport("libc")]
    private static extern nint read(int file, byte[] buffer, nint count);

    [DllImport("libc")]
    private static extern nint write(int file, byte[] buffer, nint count);

    [DllImport("libc")]
    private static extern int close(int file);
}
