using SailNode.Firmware;
using SailNode.Firmware.Recognition;
using SailNode.Hub;
using SailNode.Hub.Days;
using SailNode.Tools.Tests.Link;

namespace SailNode.Tools.Tests.Page;

[TestClass]
public sealed class DayTests
{
    private const int Hour = 3_600_000;
    private static readonly DateTimeOffset Midnight = new(2026, 3, 1, 0, 0, 0, TimeSpan.Zero);

    [TestMethod]
    public void AStateCountsFromItsStartAndOnlyWithinTheDay()
    {
        StateDay day = FirstHour(EventTypes.Activity, State(-90, "lying"), State(10.05, "walking") with { Start = 100, NodeTime = 103 }, State(15, "none"), State(20, "walking"), State(30, "walking") with { From = "waist" });
        Assert.AreEqual("walking 45 x2, lying 10 x1", Totals(day));
        Assert.AreEqual(("walking", "waist"), (day.Current, day.From));
    }

    [TestMethod]
    public void TimeThatANodeWasSilentOrUnwornIsNotCounted()
    {
        HubEvent[] events = [State(0, "sitting"), Health(10 + (35 / 60.0), "silent"), Health(20, "back"), Health(30, "low-battery"), Health(40, "unworn")];
        Assert.AreEqual("sitting 30 x2", Totals(FirstHour(EventTypes.Activity, events)));
        Assert.IsNull(FirstHour(EventTypes.Activity, events).Current);
        Assert.AreEqual("sitting 10 x1", Totals(FirstHour(EventTypes.Hand, [events[0] with { Type = EventTypes.Hand }, .. events[1..]])));
    }

    [TestMethod]
    public void StatesThatWaitedOutAnOutageFillIt() => Assert.AreEqual(
        "lying 35 x1, sitting 10 x1, walking 5 x1",
        Totals(FirstHour(EventTypes.Activity, State(0, "sitting"), Health(10 + (35 / 60.0), "silent"), Health(40, "back"), State(20, "walking"), State(25, "lying"))));

    [TestMethod]
    public void TheCountStartsAgainAtMidnightEvenAfterDaysInOneState()
    {
        using var site = new Site();
        var days = new DayBook(site.Hub.Store, site.Time);
        TestNode belt = site.Add("belt", NodeRole.Waist);
        Assert.IsEmpty(days.Today("belt").States);
        belt.Raise(EventType.Activity, "lying");
        site.RunUntil(() => site.Labels.Contains("lying"));
        Assert.AreEqual("lying", days.Today("belt").States[0].Current);

        site.Time.Sleep(72 * Hour);
        Assert.AreEqual((site.Time.GetUtcNow() - days.StartOf(days.Date)).TotalMinutes, days.Today("belt").States[0].Totals[0].Minutes, 0.01);
        Assert.AreEqual("lying 1440 x1", Totals(days.On(days.Date.AddDays(-1), ["belt"])[0].States[0]));
        Assert.IsEmpty(days.On(days.Date.AddDays(-5), ["belt"])[0].States);
    }

    private static HubEvent State(double minute, string label) => new("belt", Midnight.AddMinutes(minute), EventTypes.Activity, label);

    private static HubEvent Health(double minute, string label) => State(minute, label) with { Type = EventTypes.Health };

    private static StateDay FirstHour(string type, params HubEvent[] events) => StateSpans.Of(type, events, Midnight, Midnight.AddHours(1));

    private static string Totals(StateDay day) => string.Join(", ", day.Totals.Select(total => $"{total.Label} {total.Minutes:0.##} x{total.Times}"));
}
