using SailNode.Emulator.Chips;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Diagnostics;
using SailNode.Firmware.Indication;
using SailNode.Firmware.Link;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Recognition;
using SailNode.Recordings;

namespace SailNode.Tools.Tests.Link;

/// <summary>A board on a <see cref="Site"/>: a scripted node, or the whole firmware once it has been given motion.</summary>
internal sealed class TestNode : IClock, IButton, IBattery, IOutputPin, IIndicatorPins, IHeap, IDisposable
{
    private readonly NodeFile _file;
    private readonly IClock _time;
    private readonly IStorage _storage;
    private ScriptedNode _scripted;
    private SensorRig? _sensor;
    private Node? _firmware;
    private long _startedAt;

    public TestNode(NodeFile file, Air air, IClock time, IStorage storage)
    {
        (_file, Air, _time, _storage) = (file, air, time, storage);
        _scripted = Boot();
    }

    public string Name => _file.Name;

    public Air Air { get; }

    public NodeLink Link => _scripted.Link;

    public bool IsPressed { get; set; }

    public int Millivolts { get; set; }

    public bool IsWarningPinOn { get; private set; }

    public bool HasBuzzed { get; private set; }

    /// <summary>How much faster than the hub's its clock runs.</summary>
    public double Drift { get; set; }

    public long Milliseconds => (long)((_time.Milliseconds - _startedAt) * (1 + Drift));

    public void Restart(IEnumerable<Sample>? motion = null)
    {
        _scripted = Boot();
        _sensor?.Dispose();
        _sensor = motion is null ? null : new SensorRig(motion, new SensorOptions());
        _firmware = _sensor is null ? null : new Node(Link, _sensor.Finder, _sensor, this, this);
    }

    public void Raise(EventType type, string label) => _scripted.Raise(type, label);

    public void Poll()
    {
        if (_firmware is null)
        {
            _scripted.Poll();
            return;
        }

        while (_sensor!.Milliseconds < Milliseconds)
        {
            _firmware.Step();
            if (_firmware.IsSampling)
            {
                _sensor.Begin();
            }
        }
    }

    public void Write(bool isOn) => IsWarningPinOn = isOn;

    public void Drive(bool isLit, bool isBuzzing) => HasBuzzed |= isBuzzing;

    public int MeasureFreeBytes() => 12345;

    public void Sleep(int milliseconds) => throw new InvalidOperationException("The link must never sleep.");

    public void Dispose()
    {
        _sensor?.Dispose();
        Air.Dispose();
    }

    private ScriptedNode Boot()
    {
        _startedAt = _time.Milliseconds;
        return new ScriptedNode(_file, new NodePorts(_storage, new DesktopCryptography()) { Radio = Air, Button = this, Battery = this, WarningPin = this }, this);
    }
}
