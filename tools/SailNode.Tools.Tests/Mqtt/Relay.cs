using System.Net;
using System.Net.Sockets;
using System.Text;

namespace SailNode.Tools.Tests.Mqtt;

/// <summary>The network between a hub and its broker, which a test can break.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly List<TcpClient> _ends = [];
    private int? _target;

    public Relay(int? target)
    {
        _target = target;
        _listener.Start();
        _ = Task.Run(AcceptAsync);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>Once the hub has sent this text, no answer reaches it on that connection.</summary>
    public string? LosesAnswersAfter { get; set; }

    /// <summary>While true, what the hub sends is kept, and delivered afterwards.</summary>
    public bool IsStalled { get; set; }

    public bool IsHolding { get; private set; }

    /// <summary>Breaks every connection; later ones go to this port, or nowhere.</summary>
    public void SwitchTo(int? target)
    {
        lock (_ends)
        {
            _target = target;
            _ends.ForEach(end => end.Dispose());
            _ends.Clear();
        }
    }

    public void Dispose()
    {
        _listener.Dispose();
        IsStalled = false;
        SwitchTo(null);
    }

    private static async Task CopyAsync(TcpClient from, TcpClient to, Func<string, Task<bool>> passes)
    {
        var buffer = new byte[1 << 16];
        using (from)
        using (to)
        {
            while (await from.GetStream().ReadAsync(buffer) is > 0 and int length)
            {
                if (await passes(Encoding.Latin1.GetString(buffer, 0, length)))
                {
                    await to.GetStream().WriteAsync(buffer.AsMemory(0, length));
                }
            }
        }
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            TcpClient hub = await _listener.AcceptTcpClientAsync();
            lock (_ends)
            {
                if (_target is { } port)
                {
                    Join(hub, new TcpClient("127.0.0.1", port));
                }
                else
                {
                    hub.Dispose();
                }
            }
        }
    }

    private void Join(TcpClient hub, TcpClient broker)
    {
        hub.NoDelay = broker.NoDelay = true;
        _ends.AddRange([hub, broker]);
        bool isDeaf = false;
        _ = CopyAsync(broker, hub, _ => Task.FromResult(!isDeaf));
        _ = CopyAsync(hub, broker, async sent =>
        {
            isDeaf |= LosesAnswersAfter is { } text && sent.Contains(text, StringComparison.Ordinal);
            while (IsHolding = IsStalled)
            {
                await Task.Delay(5);
            }

            return true;
        });
    }
}
