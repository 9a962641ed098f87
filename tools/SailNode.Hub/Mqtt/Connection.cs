using System.Text;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Packets;
using MQTTnet.Protocol;

namespace SailNode.Hub.Mqtt;

/// <summary>One connection to the broker, in MQTT 5. Whatever goes wrong with it throws, and the caller makes another.</summary>
internal sealed class Connection(Topics topics, Action<string> warn, CancellationToken stopping) : IAsyncDisposable
{
    private const uint SessionSeconds = 7 * 24 * 3600;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan RoundTrip = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(1);

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly string _marker = Guid.NewGuid().ToString("N");
    private readonly TaskCompletionSource _caughtUp = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool _isStalled;

    public bool IsOpen => _client.IsConnected;

    /// <summary>Whether what the broker kept for the hub while it was away has all come, so that what comes now is new.</summary>
    public bool IsCaughtUp => _caughtUp.Task.IsCompleted;

    /// <param name="broker">Where to.</param>
    /// <param name="filters">What to listen to. Retained messages are left out.</param>
    /// <param name="receive">Gets each message, on another thread, before the broker learns that it came.</param>
    public async Task OpenAsync(Broker broker, IEnumerable<(string Topic, MqttQualityOfServiceLevel Quality)> filters, Action<Message> receive)
    {
        _client.ApplicationMessageReceivedAsync += received =>
        {
            var message = new Message(received.ApplicationMessage.Topic, Encoding.UTF8.GetString(received.ApplicationMessage.Payload));
            if (message == new Message(topics.Sync, _marker))
            {
                _caughtUp.TrySetResult();
            }
            else
            {
                receive(message);
            }

            return Task.CompletedTask;
        };
        await ConnectAsync(broker);
        await WithinAsync(limit => _client.SubscribeAsync(
            new MqttClientSubscribeOptions
            {
                TopicFilters = [.. filters.Append((Topic: topics.Sync, Quality: MqttQualityOfServiceLevel.AtLeastOnce)).Select(filter =>
                    new MqttTopicFilter { Topic = filter.Topic, QualityOfServiceLevel = filter.Quality, RetainHandling = MqttRetainHandling.DoNotSendOnSubscribe })],
            },
            limit));
        await CatchUpAsync();
    }

    /// <returns>False if the broker refused it.</returns>
    public async Task<bool> SendAsync(Message message, bool retain = false)
    {
        MqttClientPublishResult result = await WithinAsync(limit => _client.PublishAsync(
            Build(message).WithQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce).WithRetainFlag(retain).Build(), limit));
        if (!result.IsSuccess)
        {
            warn($"the MQTT broker refuses messages under {message.Topic.Split('/')[0]}/ ({result.ReasonCode})");
        }

        return result.IsSuccess;
    }

    /// <summary>Sends a message only while it has life left, and in such a way that nothing on the way keeps it for later.</summary>
    public async Task SendInTimeAsync(Message message, Func<TimeSpan> lifeLeft)
    {
        // What is written to a broker that hangs would be delivered when it wakes.
        await PingAsync();
        TimeSpan life = lifeLeft();
        if (life < RoundTrip)
        {
            return;
        }

        await WithinAsync(limit => _client.PublishAsync(Build(message).WithMessageExpiryInterval((uint)Math.Max(1, life.TotalSeconds)).Build(), limit));
        Task answer = PingAsync();
        while (await Task.WhenAny(answer, Task.Delay(life)) != answer)
        {
            life = lifeLeft();
            if (life <= TimeSpan.Zero)
            {
                // Dropping the connection keeps TCP from trying again.
                _isStalled = true;
                throw new IOException("it stopped answering while a command was under way");
            }
        }

        await answer;
    }

    public async ValueTask DisposeAsync()
    {
        using var limit = new CancellationTokenSource(Farewell);
        try
        {
            if (IsOpen && !_isStalled)
            {
                await _client.DisconnectAsync(new MqttClientDisconnectOptions { Reason = MqttClientDisconnectOptionsReason.DisconnectWithWillMessage }, limit.Token);
            }
        }
        catch (Exception error) when (error is MqttCommunicationException or OperationCanceledException)
        {
            // The broker sends the will for a broken connection too.
        }
        finally
        {
            _client.Dispose();
        }
    }

    private static MqttApplicationMessageBuilder Build(Message message) => new MqttApplicationMessageBuilder().WithTopic(message.Topic).WithPayload(message.Payload);

    private async Task ConnectAsync(Broker broker)
    {
        MqttClientOptions options = broker.ClientOptions()
            .WithClientId($"sailnode-{topics.Hub}")
            .WithCleanStart(false)
            .WithSessionExpiryInterval(SessionSeconds)
            .WithWillTopic(topics.Status)
            .WithWillPayload(Topics.Offline)
            .WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce)
            .WithWillRetain()
            .WithTimeout(Patience)
            .Build();
        MqttClientConnectResultCode answer = (await WithinAsync(limit => _client.ConnectAsync(options, limit))).ResultCode;
        if (answer != MqttClientConnectResultCode.Success)
        {
            throw new IOException(answer is MqttClientConnectResultCode.NotAuthorized or MqttClientConnectResultCode.BadUserNameOrPassword
                ? "it refuses the user or the password"
                : $"it refuses the connection ({answer})");
        }
    }

    // The marker comes back behind everything that the broker has kept.
    private async Task CatchUpAsync()
    {
        if (await SendAsync(new Message(topics.Sync, _marker)))
        {
            await ((Task)_caughtUp.Task.WaitAsync(Patience, stopping)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await PingAsync();
        }

        if (!IsCaughtUp)
        {
            warn($"the MQTT broker does not return the hub's own messages; alarms cannot be acknowledged through it unless the hub may read and write {topics.Root}/#");
        }
    }

    private Task<bool> PingAsync() => WithinAsync(async limit =>
    {
        await _client.PingAsync(limit);
        return true;
    });

    private async Task<T> WithinAsync<T>(Func<CancellationToken, Task<T>> request)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        limit.CancelAfter(Patience);
        try
        {
            return await request(limit.Token);
        }
        catch (Exception) when (limit.IsCancellationRequested)
        {
            _isStalled = true;
            throw new IOException("it does not answer in time");
        }
    }
}
