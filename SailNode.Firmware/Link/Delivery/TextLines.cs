using SailNode.Firmware.Link.Wire;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Recognition;

namespace SailNode.Firmware.Link.Delivery;

/// <summary>The plain mode: <c>EVENT type code confidence count label</c>, with the label last because it may hold spaces.</summary>
internal sealed class TextLines
{
    private const int Capacity = 244;
    private const int SelfTestRequest = '?';
    private const int FirstSelfTestMilliseconds = 3000;

    private readonly ISerialLine _line;
    private readonly byte[] _input = new byte[4];
    private long _testAt;
    private bool _owesSelfTest;

    public TextLines(ISerialLine line, bool testsAtStart)
    {
        _line = line;
        _testAt = testsAtStart ? FirstSelfTestMilliseconds : long.MaxValue;
    }

    public EventQueue Waiting { get; } = new(Capacity);

    public void Poll(INodeHost host, long now)
    {
        if (Waiting.Length > 0)
        {
            Print(Waiting);
            Waiting.Clear();
        }

        if (_owesSelfTest && host.SelfTest is { IsRunning: false } finished)
        {
            _owesSelfTest = false;
            string text = "SELFTEST " + finished.Describe() + "\n";
            var line = new byte[text.Length];
            _line.Write(line, Bytes.PutAscii(line, 0, text));
        }

        for (int i = _line.Read(_input) - 1; i >= 0; i--)
        {
            _testAt = _input[i] == SelfTestRequest ? now : _testAt;
        }

        if (now >= _testAt)
        {
            _testAt = long.MaxValue;
            _owesSelfTest = true;
            host.SelfTest?.Begin();
        }
    }

    public void Print(EventQueue events)
    {
        byte[] records = events.Records;
        for (int at = 0; at < events.Length; at += EventRecord.LengthAt(records, at))
        {
            int code = records[at + EventRecord.CodeAt];
            int confidence = records[at + EventRecord.ConfidenceAt];
            int label = records[at + EventRecord.LabelLengthAt];
            string head = "EVENT " + NameOf((EventType)records[at + EventRecord.TypeAt]) + " " + code.ToString() + " " + confidence.ToString()
                + " " + Bytes.UInt16At(records, at + EventRecord.CountAt).ToString() + " ";
            var line = new byte[head.Length + label + 1];
            line[Bytes.Put(line, Bytes.PutAscii(line, 0, head), records, at + EventRecord.LabelAt, label)] = (byte)'\n';
            _line.Write(line, line.Length);
        }
    }

    private static string NameOf(EventType type) => type switch
    {
        EventType.Command => "command",
        EventType.FallWarning => "fall-warning",
        EventType.Fall => "fall",
        EventType.Activity => "activity",
        EventType.Exercise => "exercise",
        EventType.Hand => "hand",
        EventType.StillLying => "still-lying",
        EventType.Repetitions => "repetitions",
        EventType.Help => "help",
        EventType.AlarmCancelled => "alarm-cancelled",
        _ => "unknown",
    };
}
