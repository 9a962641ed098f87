using SailNode.Firmware;
using SailNode.Firmware.Indication;

namespace SailNode.Tests.Indication;

/// <summary>Patterns are written one character to 100 ms: <c>#</c> light and buzzer, <c>o</c> light, <c>z</c> buzzer.</summary>
[TestClass]
public class IndicatorTests
{
    [TestMethod]
    public void ACommandIsOneShortPulse()
    {
        var wearer = new Watcher();
        Assert.AreEqual(Indicator.IdleMilliseconds, wearer.Indicator.Update());
        wearer.Indicator.CommandHeard();

        Assert.AreEqual("##........", wearer.Watch(10));
    }

    [TestMethod]
    public void AnAlarmPulsesOverEverythingElseUntilItEnds()
    {
        var wearer = new Watcher();
        wearer.Indicator.IsBatteryLow = true;
        wearer.Indicator.IsAlarmRaised = true;
        Assert.AreEqual("###", wearer.Watch(3));
        wearer.Indicator.CommandHeard();
        Assert.AreEqual("..###..#", wearer.Watch(8));

        wearer.Indicator.IsBatteryLow = false;
        wearer.Indicator.IsAlarmRaised = false;
        Assert.AreEqual(".....", wearer.Watch(5));
    }

    [TestMethod]
    public void BothRemindersShowInTurnAndBuzzOnlyEveryFiveMinutes()
    {
        var wearer = new Watcher();
        wearer.Indicator.HasNoHub = true;
        wearer.Indicator.IsBatteryLow = true;
        Assert.AreEqual("#.#.................#o#o#ooooo....................", wearer.Watch(50));
        Assert.AreEqual("o.o.................oooooooooo....................", wearer.Watch(50));

        wearer.Sleep(290_000);
        Assert.AreEqual("#.#..", wearer.Watch(5));
    }

    private sealed class Watcher : IIndicatorPins, IClock
    {
        private string _state = ".";
        private long _due;

        public Watcher()
        {
            Indicator = new Indicator(this, this);
        }

        public Indicator Indicator { get; }

        public long Milliseconds { get; private set; } = 12_340;

        public void Sleep(int milliseconds) => Milliseconds += milliseconds;

        public void Drive(bool isLit, bool isBuzzing) => _state = isLit ? isBuzzing ? "#" : "o" : isBuzzing ? "z" : ".";

        /// <summary>Updates the indicator at once, and then only when it asks.</summary>
        public string Watch(int slots)
        {
            string seen = "";
            _due = Milliseconds;
            for (int tick = 0; tick < 10 * slots; tick++, Sleep(10))
            {
                _due = Milliseconds < _due ? _due : Milliseconds + Indicator.Update();
                seen += tick % 10 == 0 ? _state : "";
            }

            return seen;
        }
    }
}
