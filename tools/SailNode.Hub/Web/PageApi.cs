using System.Globalization;
using System.Net.WebSockets;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using SailNode.Hub.Teaching;
using SailNode.Recordings;

namespace SailNode.Hub.Web;

/// <summary>Answers the requests under /api that the gate has let through.</summary>
internal sealed class PageApi(NodeHub hub, PageViews views, Classroom classroom, Pulse news, CancellationToken closing)
{
    private const string Subprotocol = "sailnode";

    // The page takes a longer silence for a hub that has gone.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ShortestInterval = TimeSpan.FromMilliseconds(100);

    /// <exception cref="InputException">The request cannot be carried out.</exception>
    public async Task AnswerAsync(HttpContext context)
    {
        HttpRequest request = context.Request;
        switch (request.Method, request.Path.Value)
        {
            case ("GET", "/api/live") when context.WebSockets.IsWebSocketRequest:
                await PushAsync(context, LiveAsync);
                break;
            case ("GET", "/api/live"):
                await context.Response.WriteAsJsonAsync(views.Live(classroom.Lesson), PageViews.Json);
                break;
            case ("GET", "/api/signal") when context.WebSockets.IsWebSocketRequest:
                using (Subscription<Sample[]> stream = hub.Stream(request.Query["node"].ToString()))
                {
                    await PushAsync(context, (socket, cancellation) => SignalAsync(stream, socket, cancellation));
                }

                break;
            case ("GET", "/api/day"):
                await context.Response.WriteAsJsonAsync(views.Day(request.Query["wearer"].ToString(), DateOf(request.Query["date"].ToString())), PageViews.Json);
                break;
            case ("POST", "/api/acknowledge"):
                Acknowledge(await BodyAsync<Acknowledgement>(request));
                break;
            case ("POST", "/api/lesson"):
                Teach(await BodyAsync<Teaching>(request));
                break;
            case ("POST", "/api/lesson/choice"):
                classroom.Choose((await BodyAsync<Choosing>(request)).Choice);
                break;
            default:
                context.Response.StatusCode = StatusCodes.Status404NotFound;
                break;
        }
    }

    private static DateOnly? DateOf(string text) => text.Length == 0 ? null
        : DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date) && date.Year is >= 1970 and < 9999 ? date
        : throw new InputException("a date is written as 2026-03-01");

    private static async Task<T> BodyAsync<T>(HttpRequest request)
    {
        try
        {
            return (request.HasJsonContentType() ? await JsonSerializer.DeserializeAsync<T>(request.Body, PageViews.Json) : default) ?? throw new InputException("the request must be a JSON object");
        }
        catch (JsonException error)
        {
            throw new InputException($"the request lacks a field, or has a wrong one at {error.Path}");
        }
    }

    private static Task SendAsync(WebSocket socket, object message, CancellationToken cancellation) =>
        socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(message, PageViews.Json), WebSocketMessageType.Text, endOfMessage: true, cancellation);

    private static async Task SignalAsync(Subscription<Sample[]> stream, WebSocket socket, CancellationToken cancellation)
    {
        await foreach (Sample[] block in stream.ReadAllAsync(cancellation))
        {
            await SendAsync(socket, block.Select(s => new[] { s.Time, s.Acceleration.X, s.Acceleration.Y, s.Acceleration.Z, s.Turn.X, s.Turn.Y, s.Turn.Z }.Select(value => Math.Round(value, 3))), cancellation);
        }
    }

    private void Acknowledge(Acknowledgement request)
    {
        // Someone else may have been quicker, which is as good.
        if (!hub.Store.Acknowledge(request.Id, string.IsNullOrWhiteSpace(request.By) ? "page" : request.By.Trim()) && hub.Store.Alarms(includeAcknowledged: true).All(alarm => alarm.Id != request.Id))
        {
            throw new InputException($"there is no alarm {request.Id}");
        }

        news.Raise();
    }

    private void Teach(Teaching request) =>
        classroom.Start(new LessonPlan(request.Node, [.. request.Gestures.Select(name => name?.Trim() ?? "")]) { Keep = request.Keep, EverydaySeconds = request.Everyday });

    private async Task LiveAsync(WebSocket socket, CancellationToken cancellation)
    {
        while (true)
        {
            Task changed = news.Next;
            await SendAsync(socket, views.Live(classroom.Lesson), cancellation);
            await Task.Delay(ShortestInterval, cancellation);
            await changed.WaitAsync(LongestSilence, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>The browser sends nothing on these sockets, so anything from it is the end.</summary>
    private async Task PushAsync(HttpContext context, Func<WebSocket, CancellationToken, Task> push)
    {
        using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync(context.WebSockets.WebSocketRequestedProtocols.Contains(Subprotocol) ? Subprotocol : null);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(closing, context.RequestAborted);
        Task[] directions = [push(socket, stop.Token), socket.ReceiveAsync(new ArraySegment<byte>(new byte[1]), stop.Token)];
        await Task.WhenAny(directions);
        await stop.CancelAsync();
        await Task.WhenAll(directions).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private sealed record Acknowledgement(long Id, string? By = null);

    private sealed record Teaching(string Node, string?[] Gestures, bool Keep = false, int Everyday = LessonPlan.UsualEverydaySeconds);

    private sealed record Choosing(LessonChoice Choice);
}
