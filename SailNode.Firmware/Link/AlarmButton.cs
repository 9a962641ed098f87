using SailNode.Firmware.Ports;

namespace SailNode.Firmware.Link;

internal enum Press
{
    None,
    Short,
    Long,
}

/// <summary>Tells a short press from a long one. It is read 20 times a second, which is slow enough to hide bounce.</summary>
internal sealed class AlarmButton
{
    private const int LongMilliseconds = 2000;

    // A press between the two lengths may be a call for help that slipped, so it must not cancel anything.
    private const int ShortMilliseconds = 1000;
    private const long Released = long.MinValue;
    private const long Spent = long.MinValue + 1;

    private readonly IButton _button;

    // A button that is down at start-up, or stuck, counts only after it has come up.
    private long _pressedAt = Spent;

    public AlarmButton(IButton button) => _button = button;

    public Press Read(long now)
    {
        long pressedAt = _pressedAt;
        if (!_button.IsPressed)
        {
            _pressedAt = Released;
            return pressedAt > Spent && now - pressedAt < ShortMilliseconds ? Press.Short : Press.None;
        }

        if (pressedAt == Released)
        {
            _pressedAt = now;
        }
        else if (pressedAt != Spent && now - pressedAt >= LongMilliseconds)
        {
            _pressedAt = Spent;
            return Press.Long;
        }

        return Press.None;
    }
}
