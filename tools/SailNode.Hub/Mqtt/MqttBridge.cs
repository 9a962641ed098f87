using System.Diagnostics;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Protocol;
using SailNode.Hub.Engine;

namespace SailNode.Hub.Mqtt;

/// <summary>Passes a hub's events, alarms and states to an MQTT broker until it is disposed, and reconnects by itself.</summary>
internal sealed class MqttBridge : IAsyncDisposable
{
    private const int WaitingEvents = 10_000;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(5);

    private readonly MqttOptions _options;
    private readonly HubWarnings _warnings;
    private readonly Ledger _ledger;
    private readonly Discovery? _discovery;
    private readonly Payloads _payloads;
    private readonly AlarmDesk _desk;
    private readonly Mirror _mirror;
    private readonly Channel<HubEvent> _events = Channel.CreateBounded<HubEvent>(new BoundedChannelOptions(WaitingEvents) { FullMode = BoundedChannelFullMode.DropOldest });
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _running;
    private volatile Task? _birthPause;
    private volatile bool _areAlarmsDue;

    /// <exception cref="Recordings.InputException">The hub's file of MQTT state cannot be used.</exception>
    public MqttBridge(NodeHub hub, MqttOptions options)
    {
        _options = options;
        _warnings = new HubWarnings(options.Warn, new HubClock(options.Time));
        _ledger = new Ledger(hub, Warn);
        Topics = new Topics(_ledger.Hub);
        _discovery = options.DiscoveryPrefix is { } prefix ? new Discovery(prefix, Topics) : null;
        _payloads = new Payloads(Topics);
        _desk = new AlarmDesk(hub.Store, _ledger, Topics);
        _mirror = new Mirror(hub, _ledger, Topics, _discovery, _desk, options.Time);
        _running = Task.WhenAll(CollectAsync(hub.Subscribe()), Task.Run(RunAsync));
    }

    public Topics Topics { get; }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _ledger.Save();
        _stop.Dispose();
    }

    private static string CauseOf(Exception error) => error switch
    {
        AuthenticationException => $"TLS failed: {error.Message.TrimEnd('.')}",
        SocketException or { InnerException: null } => error.Message.TrimEnd('.'),
        _ => CauseOf(error.InnerException),
    };

    private async Task CollectAsync(Subscription<HubEvent> subscription)
    {
        using (subscription)
        {
            await foreach (HubEvent stored in subscription.ReadAllAsync(_stop.Token))
            {
                if (stored.IsAlarm)
                {
                    _areAlarmsDue = true;
                }

                _events.Writer.TryWrite(stored);
            }
        }
    }

    private async Task RunAsync()
    {
        for (TimeSpan pause = FirstRetry; ; pause = pause * 2 < LongestRetry ? pause * 2 : LongestRetry)
        {
            long started = Stopwatch.GetTimestamp();
            try
            {
                await using var connection = new Connection(Topics, Warn, _stop.Token);
                await OpenAsync(connection);
                _options.Inform($"Connected to {_options.Broker}; topics are under {Topics.Root}/.");
                await ServeAsync(connection);
            }
            catch (Exception error) when (!_stop.IsCancellationRequested)
            {
                // Whatever the cause, giving up would silence the alarms.
                Warn($"no MQTT connection to {_options.Broker}: {CauseOf(error)}. Alarms wait, and the hub keeps trying");
            }

            // Only alarms wait, and they do so in the store.
            while (_events.Reader.TryRead(out _))
            {
            }

            pause = Stopwatch.GetElapsedTime(started) > LongestRetry ? FirstRetry : pause;
            await Task.Delay(pause, _stop.Token);
        }
    }

    private Task OpenAsync(Connection connection)
    {
        List<(string, MqttQualityOfServiceLevel)> filters =
            [(Topics.EveryNode.AlarmEvents, MqttQualityOfServiceLevel.AtLeastOnce), (Topics.EveryNode.Acknowledge, MqttQualityOfServiceLevel.AtMostOnce)];
        if (_discovery is not null)
        {
            filters.Add((_discovery.Birth, MqttQualityOfServiceLevel.AtMostOnce));
        }

        return connection.OpenAsync(_options.Broker, filters, message => Receive(message, connection.IsCaughtUp));
    }

    private void Receive(Message message, bool isNew)
    {
        try
        {
            if (MqttTopicFilterComparer.Compare(message.Topic, Topics.EveryNode.AlarmEvents) == MqttTopicFilterCompareResult.IsMatch)
            {
                _desk.TakeEcho(message);
            }
            else if (isNew && message.Topic == _discovery?.Birth && message.Payload == Topics.Online)
            {
                // By chance, so that the hubs of a care home do not all answer at once.
                _birthPause ??= Task.Delay(Random.Shared.Next(500, 2000));
            }
            else if (isNew)
            {
                _desk.TakeAcknowledgement(message);
            }
        }
        catch (IOException error)
        {
            Warn($"a message from the MQTT broker had no effect: {error.Message}");
        }
    }

    /// <summary>Alarms go first, then other events, and states only in between, a node at a time.</summary>
    private async Task ServeAsync(Connection connection)
    {
        await StartOverAsync(connection);
        bool isAlarmRefused = !await TrySendAlarmsAsync(connection);
        Task poll = Task.CompletedTask;
        Task? arrival = null;
        while (connection.IsOpen)
        {
            _stop.Token.ThrowIfCancellationRequested();
            if (_areAlarmsDue || (isAlarmRefused && poll.IsCompleted))
            {
                isAlarmRefused = !await TrySendAlarmsAsync(connection);
            }

            if (poll.IsCompleted)
            {
                await PollAsync(connection);
                poll = Task.Delay(PollInterval, _stop.Token);
            }

            if (_events.Reader.TryRead(out HubEvent? stored))
            {
                await SendAsync(connection, stored);
            }
            else if (!await _mirror.TryRefreshNextAsync(connection))
            {
                arrival = arrival is { IsCompleted: false } ? arrival : _events.Reader.WaitToReadAsync(_stop.Token).AsTask();
                await Task.WhenAny(poll, arrival);
            }
        }

        throw new IOException("the connection was closed");
    }

    private async Task StartOverAsync(Connection connection)
    {
        await _mirror.StartOverAsync(connection);
        await connection.SendAsync(new Message(Topics.Status, Topics.Online), retain: true);
    }

    private async Task PollAsync(Connection connection)
    {
        _mirror.Poll();
        _ledger.Save();
        if (_birthPause is { IsCompleted: true })
        {
            _birthPause = null;
            await StartOverAsync(connection);
        }
    }

    private async Task<bool> TrySendAlarmsAsync(Connection connection)
    {
        _areAlarmsDue = false;
        foreach (Alarm alarm in _desk.Unsent)
        {
            await _mirror.RefreshAsync(connection, alarm.Event.Node);
            if (!await connection.SendAsync(_payloads.OfAlarm(alarm)))
            {
                return false;
            }

            _ledger.MarkSent(alarm.Id);
        }

        return true;
    }

    private async Task SendAsync(Connection connection, HubEvent stored)
    {
        if (stored.Type == EventTypes.Command)
        {
            await _mirror.AnnounceGestureAsync(connection, stored);
        }

        if (stored.CanExpire)
        {
            await connection.SendInTimeAsync(_payloads.OfEvent(stored), () => stored.LifeLeft(_options.Time.GetUtcNow()));
        }
        else if (!stored.IsAlarm)
        {
            await connection.SendAsync(_payloads.OfEvent(stored));
            _mirror.MarkStale(stored.Node);
        }
    }

    private void Warn(string message)
    {
        lock (_warnings)
        {
            _warnings.Say(message);
        }
    }
}
