namespace SailNode.Firmware.Indication;

/// <summary>Tells the wearer what the node is doing, by rhythm alone, without ever blocking.</summary>
public sealed class Indicator
{
    /// <summary>What <see cref="Update"/> returns while there is nothing to show.</summary>
    public const int IdleMilliseconds = 1000;

    // A pattern has one bit for each slot, the lowest first.
    private const int SlotMilliseconds = 100;
    private const int CommandMilliseconds = 150;
    private const int AlarmPattern = 0b0111;
    private const int AlarmSlots = 5;
    private const int NoHubPattern = 0b101;
    private const int LowBatteryLight = 0b11_1111_1111;
    private const int LowBatteryBuzz = 0b1_0101;

    // The two reminders take turns within one round, so neither hides the other.
    private const int RoundSlots = 50;
    private const int LowBatterySlot = 20;

    // Reminders buzz rarely: they must not keep the wearer awake, or drain what is left of the battery.
    private const int RoundsBetweenBuzzes = 60;

    private readonly IIndicatorPins _pins;
    private readonly IClock _clock;
    private long _commandEnds;
    private long _showingSince;
    private int _showing;
    private bool _isLit;
    private bool _isBuzzing;

    public Indicator(IIndicatorPins pins, IClock clock)
    {
        _pins = pins;
        _clock = clock;
    }

    /// <summary>Light and buzzer pulse twice a second, and nothing else is shown.</summary>
    public bool IsAlarmRaised { get; set; }

    /// <summary>Two short flashes every 5 s, and two short buzzes every 5 minutes.</summary>
    public bool HasNoHub { get; set; }

    /// <summary>One long flash every 5 s, and three short buzzes every 5 minutes.</summary>
    public bool IsBatteryLow { get; set; }

    /// <summary>One short flash and buzz, from the next <see cref="Update"/>.</summary>
    public void CommandHeard() => _commandEnds = _clock.Milliseconds + CommandMilliseconds;

    /// <summary>Drives the pins; returns the milliseconds within which it should be called again.</summary>
    public int Update()
    {
        int showing = IsAlarmRaised ? 4 : (HasNoHub ? 1 : 0) | (IsBatteryLow ? 2 : 0);
        if ((showing | _showing) == 0 && _commandEnds == 0)
        {
            return IdleMilliseconds;
        }

        long now = _clock.Milliseconds;
        if (showing != _showing)
        {
            _showing = showing;
            _showingSince = now;
        }

        if (now < _commandEnds && !IsAlarmRaised)
        {
            Drive(true, true);
            return (int)(_commandEnds - now);
        }

        _commandEnds = 0;
        int elapsed = (int)((now - _showingSince) % (SlotMilliseconds * RoundSlots * RoundsBetweenBuzzes));
        Show(elapsed / SlotMilliseconds);
        return SlotMilliseconds - (elapsed % SlotMilliseconds);
    }

    private static bool IsSet(int pattern, int slot) => slot >= 0 && slot < 31 && ((pattern >> slot) & 1) != 0;

    private void Show(int slot)
    {
        if (IsAlarmRaised)
        {
            bool isOn = IsSet(AlarmPattern, slot % AlarmSlots);
            Drive(isOn, isOn);
            return;
        }

        int inRound = slot % RoundSlots;
        Drive(
            (HasNoHub && IsSet(NoHubPattern, inRound)) || (IsBatteryLow && IsSet(LowBatteryLight, inRound - LowBatterySlot)),
            slot < RoundSlots && ((HasNoHub && IsSet(NoHubPattern, slot)) || (IsBatteryLow && IsSet(LowBatteryBuzz, slot - LowBatterySlot))));
    }

    private void Drive(bool isLit, bool isBuzzing)
    {
        if (isLit != _isLit || isBuzzing != _isBuzzing)
        {
            _isLit = isLit;
            _isBuzzing = isBuzzing;
            _pins.Drive(isLit, isBuzzing);
        }
    }
}
