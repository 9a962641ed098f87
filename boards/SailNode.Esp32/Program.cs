using System;
using System.Threading;
using nanoFramework.Runtime.Native;
using SailNode.Firmware;
using SailNode.Firmware.Boards;
using SailNode.Firmware.Link;
using SailNode.Firmware.Storage;

namespace SailNode.Esp32;

internal static class Program
{
    // Also time enough for nanoff to connect to a node that keeps failing.
    private const int RestartMilliseconds = 10_000;

    public static void Main()
    {
        try
        {
            Run();
        }
        catch (Exception error)
        {
            // The runtime would idle for good after an exception, and a node must not.
            Console.WriteLine($"SailNode stopped: {error.Message}");
            Thread.Sleep(RestartMilliseconds);
            Power.RebootDevice();
        }
    }

    private static void Run()
    {
        var storage = new FlashStorage();
        var board = new Board(Wiring.Load(storage));
        var platform = new Platform();
        NodeConfiguration configuration = NodeConfiguration.Load(storage);
        var link = new NodeLink(configuration, board.OpenPorts(configuration, storage, platform), platform, platform);
        var node = new Node(link, board.OpenSensor(), platform, board.OpenIndicator(), platform);
        while (true)
        {
            node.Step();
        }
    }
}
