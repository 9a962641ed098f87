using SailNode.Emulator.Chips;
using SailNode.Firmware;
using SailNode.Firmware.Diagnostics;
using SailNode.Firmware.Indication;
using SailNode.Firmware.Ports;

namespace SailNode.Emulator.Nodes;

/// <summary>The small parts of an emulated node. As a clock, it tells the recording's time, so that events are dated as <c>run</c> dates them.</summary>
internal sealed class EmulatedBoard(SensorRig rig, EmulationOptions options) : IClock, IButton, IBattery, IIndicatorPins, IHeap
{
    public long Milliseconds => (long)Math.Round(rig.CausalTime * 1000);

    public bool IsPressed => options.Presses.Any(press => rig.Time >= press.From && rig.Time < press.Until);

    public int Millivolts => options.BatteryMillivolts;

    public void Sleep(int milliseconds) => rig.Sleep(milliseconds);

    /// <summary>Nobody is there to see or hear.</summary>
    public void Drive(bool isLit, bool isBuzzing)
    {
    }

    /// <summary>The desktop's heap says nothing about a board's.</summary>
    public int MeasureFreeBytes() => 0;
}
