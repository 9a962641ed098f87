using System.IO.Ports;
using System.Threading.Channels;

namespace SailNode.Emulator.Nodes;

/// <summary>A serial port that opens again after it has been unplugged, and whose writes never block.</summary>
internal sealed class SerialConnection(string name, Action<string> warn) : IDisposable
{
    private const int BaudRate = 115_200;
    private static readonly TimeSpan ReopenInterval = TimeSpan.FromMilliseconds(250);

    private readonly Channel<byte[]> _outgoing = Channel.CreateBounded<byte[]>(new BoundedChannelOptions(1024) { FullMode = BoundedChannelFullMode.DropOldest });
    private readonly CancellationTokenSource _stop = new();
    private Task _running = Task.CompletedTask;
    private volatile bool _isOpen;
    private volatile bool _isWriting;

    /// <param name="receive">Gets the bytes as they come, one call at a time.</param>
    /// <returns>Why the port could not be opened at the first try, or null if it was.</returns>
    public string? Start(Action<ArraySegment<byte>> receive)
    {
        SerialPort? port = TryOpen(out string? cause);
        _running = Task.Run(() => RunAsync(port, receive));
        return cause;
    }

    /// <summary>Bytes for a port that is away are lost, as they are on an unplugged cable.</summary>
    public void Write(byte[] bytes)
    {
        if (_isOpen)
        {
            _outgoing.Writer.TryWrite(bytes);
        }
    }

    public void Dispose()
    {
        // The last line or acknowledgement gets a moment to leave.
        SpinWait.SpinUntil(() => !_isOpen || (_outgoing.Reader.Count == 0 && !_isWriting), ReopenInterval);
        _stop.Cancel();
        _running.GetAwaiter().GetResult();
        _stop.Dispose();
    }

    private static bool IsPortTrouble(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidOperationException or ArgumentException or OperationCanceledException;

    private static async Task UntilTroubleAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception error) when (IsPortTrouble(error))
        {
            // The caller closes the port and opens it again.
        }
    }

    private SerialPort? TryOpen(out string? cause)
    {
        SerialPort? port = null;
        try
        {
            port = new SerialPort(name, BaudRate);
            port.Open();
            (_isOpen, cause) = (true, null);
            return port;
        }
        catch (Exception error) when (IsPortTrouble(error))
        {
            port?.Dispose();
            cause = OperatingSystem.IsWindows() || File.Exists(name) ? $"cannot be opened as a serial port: {error.GetBaseException().Message}" : "no such serial port";
            return null;
        }
    }

    private async Task RunAsync(SerialPort? port, Action<ArraySegment<byte>> receive)
    {
        while (true)
        {
            if (port is not null)
            {
                await ServeAsync(port, receive);
            }

            await Task.Delay(ReopenInterval, _stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (_stop.IsCancellationRequested)
            {
                return;
            }

            if ((port = TryOpen(out _)) is not null)
            {
                warn($"{name}: the port is open now");
            }
        }
    }

    private async Task ServeAsync(SerialPort port, Action<ArraySegment<byte>> receive)
    {
        using var closing = CancellationTokenSource.CreateLinkedTokenSource(_stop.Token);
        Task[] both = [UntilTroubleAsync(() => ReadAsync(port.BaseStream, receive, closing.Token)), UntilTroubleAsync(() => WriteAsync(port.BaseStream, closing.Token))];
        await Task.WhenAny(both);
        _isOpen = false;
        await closing.CancelAsync();
        await UntilTroubleAsync(() => Task.Run(port.Dispose));
        await Task.WhenAll(both);
        if (!_stop.IsCancellationRequested)
        {
            warn($"{name}: the port has gone; trying again until it opens");
        }
    }

    private static async Task ReadAsync(Stream stream, Action<ArraySegment<byte>> receive, CancellationToken cancellation)
    {
        var buffer = new byte[4096];
        while (await stream.ReadAsync(buffer, cancellation) is > 0 and var count)
        {
            receive(new ArraySegment<byte>(buffer, 0, count));
        }
    }

    private async Task WriteAsync(Stream stream, CancellationToken cancellation)
    {
        while (await _outgoing.Reader.WaitToReadAsync(cancellation))
        {
            _isWriting = true;
            while (_outgoing.Reader.TryRead(out byte[]? bytes))
            {
                await stream.WriteAsync(bytes, cancellation);
            }

            _isWriting = false;
        }
    }
}
