using System.Numerics;
using System.Xml.Linq;
using SailNode.Emulator.Playback;
using SailNode.Recordings;

namespace SailNode.Emulator.Reports;

/// <summary>Draws a track as SVG: its labels, acceleration, turn rate and, if given, wakefulness and events.</summary>
internal sealed class SignalPlot
{
    private const int Margin = 70;
    private const int MinWidth = 1000;
    private const int MaxWidth = 12_000;
    private const int PixelsPerSecond = 24;
    private const int LaneHeight = 18;
    private const int PanelHeight = 90;
    private const int TraceTop = LaneHeight + 4;
    private const int TraceBottom = TraceTop + (2 * PanelHeight);
    private const double PixelsPerLetter = 6.2;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly string[] AxisColours = ["#d55e00", "#009e73", "#0072b2"];

    private readonly XElement _picture = new(Svg + "svg");
    private readonly double _start;
    private readonly double _seconds;
    private readonly int _width;
    private int _bottom = TraceBottom;

    /// <param name="samples">Read once, in constant memory.</param>
    /// <param name="spans">All the track's runs of labels, which also give its length.</param>
    public SignalPlot(IEnumerable<Sample> samples, IReadOnlyList<LabelSpan> spans)
    {
        _start = spans.Count > 0 ? spans[0].Start : 0;
        _seconds = (spans.Count > 0 ? spans[^1].End - _start : 0) + 1;
        _width = (int)Math.Clamp(_seconds * PixelsPerSecond, MinWidth, MaxWidth);
        DrawLabels(spans);
        DrawTraces(samples);
    }

    public SignalPlot WithAwake(IEnumerable<(double Start, double End)> awake)
    {
        Text(Margin - 6, _bottom + 13, "awake", "end");
        foreach ((double start, double end) in awake)
        {
            Box(start, end, _bottom + 4, LaneHeight - 8, "#e69f00", $"awake from {start:F2} to {end:F2} s");
        }

        _bottom += LaneHeight;
        return this;
    }

    public SignalPlot WithEvents(IEnumerable<RecognisedEvent> events)
    {
        Text(Margin - 6, _bottom + 13, "events", "end");
        double[] freeFrom = [0, 0];
        foreach (RecognisedEvent sent in events)
        {
            int row = freeFrom[0] <= X(sent.Start) || freeFrom[0] <= freeFrom[1] ? 0 : 1, top = _bottom + (row * LaneHeight);
            Box(sent.Start, sent.Time, top, 3, "#7b3294", $"{sent.TypeName} {sent.Label} at {sent.Time:F2} s, confidence {sent.Confidence:F2}");
            Add("line", ("x1", X(sent.Time)), ("x2", X(sent.Time)), ("y1", TraceTop), ("y2", top + 3), ("stroke", "#7b3294"), ("stroke-opacity", 0.5));
            Text(X(sent.Start), top + 14, sent.Label);
            freeFrom[row] = X(sent.Start) + (sent.Label.Length * PixelsPerLetter);
        }

        _bottom += 2 * LaneHeight;
        return this;
    }

    /// <summary>Finishes the picture with its time axis.</summary>
    public string ToSvg()
    {
        double step = Enumerable.Range(0, 30).Select(i => Math.Pow(10, i / 3) * (i % 3 == 2 ? 5 : (i % 3) + 1)).First(seconds => seconds * _width / _seconds >= 70);
        for (double time = Math.Ceiling(_start / step) * step; time < _start + _seconds; time += step)
        {
            Add("line", ("x1", X(time)), ("x2", X(time)), ("y1", _bottom), ("y2", _bottom + 4), ("stroke", "#888"));
            Text(X(time), _bottom + 15, $"{time:0.#} s", "middle");
        }

        (string, object)[] frame = [("width", Margin + _width + 20), ("height", _bottom + 20), ("font-family", "sans-serif"), ("font-size", 11), ("style", "background:#fff"), ("role", "img")];
        _picture.ReplaceAttributes(Attributes(frame));
        return _picture.ToString(SaveOptions.DisableFormatting);
    }

    private static IEnumerable<XAttribute> Attributes((string Name, object Value)[] attributes) => attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value));

    // XML cannot hold control characters, even escaped.
    private static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    private double X(double time) => Math.Round(Margin + (Math.Clamp((time - _start) / _seconds, 0, 1) * _width), 1);

    private void DrawLabels(IEnumerable<LabelSpan> spans)
    {
        Text(Margin - 6, 13, "truth", "end");
        double freeFrom = 0;
        foreach (LabelSpan span in spans.Where(span => span.Label.Length > 0))
        {
            Box(span.Start, span.End, LaneHeight, TraceBottom - LaneHeight, "#e3edf7", $"{span.Label}, {span.Start:F2} to {span.End:F2} s");
            if (X(span.Start) >= freeFrom)
            {
                Text(X(span.Start), 13, span.Label);
                freeFrom = X(span.Start) + (span.Label.Length * PixelsPerLetter);
            }
        }
    }

    // Each pixel column keeps its lowest and highest value, so that no peak is lost.
    private void DrawTraces(IEnumerable<Sample> samples)
    {
        var acceleration = new (Vector3 Low, Vector3 High)?[_width + 1];
        var turn = new (Vector3 Low, Vector3 High)?[_width + 1];
        static (Vector3, Vector3) Widen((Vector3 Low, Vector3 High)? range, Vector3 value) => (Vector3.Min(range?.Low ?? value, value), Vector3.Max(range?.High ?? value, value));
        foreach (Sample sample in samples)
        {
            int column = (int)(X(sample.Time) - Margin);
            acceleration[column] = Widen(acceleration[column], sample.Acceleration);
            turn[column] = Widen(turn[column], sample.Turn);
        }

        DrawPanel(acceleration, TraceTop, "g", 1);
        DrawPanel(turn, TraceTop + PanelHeight, "deg/s", 100);
    }

    private void DrawPanel((Vector3 Low, Vector3 High)?[] columns, int top, string unit, double roundTo)
    {
        var filled = columns.Select((range, x) => (Range: range, X: x + Margin)).Where(column => column.Range is not null).Select(column => (column.Range!.Value.Low, column.Range.Value.High, column.X)).ToList();
        double largest = filled.SelectMany(column => Enumerable.Range(0, 3).Select(axis => Math.Max(-column.Low[axis], column.High[axis]))).Append(1e-6f).Max();
        double limit = Math.Ceiling(largest / roundTo) * roundTo, middle = top + (PanelHeight / 2.0);
        double Y(float value) => Math.Round(middle - (value / limit * ((PanelHeight / 2.0) - 2)));
        Add("line", ("x1", Margin), ("x2", Margin + _width), ("y1", middle), ("y2", middle), ("stroke", "#ccc"));
        Text(Margin - 6, middle, $"±{limit:0}", "end");
        Text(Margin - 6, middle + 12, unit, "end");
        for (int axis = 0; axis < 3; axis++)
        {
            IEnumerable<string> points = filled.SelectMany(column => new[] { Y(column.Low[axis]), Y(column.High[axis]) }.Distinct().Select(y => $"{column.X},{y}"));
            Add("polyline", ("points", string.Join(' ', points)), ("fill", "none"), ("stroke", AxisColours[axis]), ("stroke-linejoin", "round"));
            Text(4 + (axis * 9), middle - 14, "xyz"[axis..(axis + 1)]).SetAttributeValue("fill", AxisColours[axis]);
        }
    }

    private void Box(double start, double end, int top, int height, string colour, string tip) =>
        Add("rect", ("x", X(start)), ("y", top), ("width", Math.Max(1, Math.Round(X(end) - X(start), 1))), ("height", height), ("fill", colour))
            .Add(new XElement(Svg + "title", Printable(tip)));

    private XElement Text(double x, double y, string text, string anchor = "start")
    {
        XElement element = Add("text", ("x", x), ("y", y), ("text-anchor", anchor));
        element.Value = Printable(text);
        return element;
    }

    private XElement Add(string name, params (string, object)[] attributes)
    {
        var element = new XElement(Svg + name, Attributes(attributes));
        _picture.Add(element);
        return element;
    }
}
