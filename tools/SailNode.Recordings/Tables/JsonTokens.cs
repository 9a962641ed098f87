using System.Text;
using System.Text.Json;
using SailNode.Recordings.Files;

namespace SailNode.Recordings.Tables;

/// <summary>Steps through a JSON file of any size in a fixed buffer.</summary>
internal sealed class JsonTokens(InputFile file, Encoding? encoding) : IDisposable
{
    private const int Chunk = 4096;

    private readonly TextFile _text = new(file, encoding);
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private readonly char[] _letters = new char[Chunk];
    private readonly byte[] _bytes = new byte[Limits.LineLength + (4 * Chunk)];
    private JsonReaderState _state = new(new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
    private int _start;
    private int _end;
    private bool _isLast;

    public JsonTokenType Type { get; private set; }

    public int Depth { get; private set; }

    /// <summary>The current name or string; otherwise empty.</summary>
    public string Text { get; private set; } = "";

    /// <summary>The current number, also if it is in quotes; otherwise NaN.</summary>
    public double Number { get; private set; }

    public bool MoveNext()
    {
        try
        {
            while (!TryTake())
            {
                if (_isLast)
                {
                    return false;
                }

                Refill();
            }

            return true;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InputException(file.Path, $"the JSON is cut off or damaged{(error is JsonException json ? $" on line {json.LineNumber + 1}" : "")}");
        }
    }

    /// <summary>Moves to the next token inside the object or array that opened at <paramref name="depth"/>.</summary>
    public bool MoveWithin(int depth) => MoveNext() && Depth > depth;

    public void Dispose() => _text.Dispose();

    /// <summary>Python writes a bare NaN, which is not JSON; a string of the same length stands in for it.</summary>
    private static void QuoteNaN(Span<char> text)
    {
        for (int at; (at = text.IndexOf("NaN")) >= 0; text = text[(at + 3)..])
        {
            if (at == 0 || text[at - 1] is '[' or ',' or <= ' ')
            {
                "\"?\"".CopyTo(text[at..]);
            }
        }
    }

    private bool TryTake()
    {
        var reader = new Utf8JsonReader(_bytes.AsSpan(_start.._end), _isLast, _state);
        bool found = reader.Read();
        (_start, _state) = (_start + (int)reader.BytesConsumed, reader.CurrentState);
        if (found)
        {
            (Type, Depth) = (reader.TokenType, reader.CurrentDepth);
            Text = Type is JsonTokenType.PropertyName or JsonTokenType.String ? reader.GetString()! : "";
            Number = Type == JsonTokenType.Number && reader.TryGetDouble(out double number) ? number : Type == JsonTokenType.String ? Cells.Number(Text) : double.NaN;
        }

        return found;
    }

    private void Refill()
    {
        if (_end - _start > Limits.LineLength)
        {
            throw new InputException(file.Path, $"a JSON value is longer than the limit of {Limits.LineLength:N0} characters");
        }

        _bytes.AsSpan(_start.._end).CopyTo(_bytes);
        (_start, _end) = (0, _end - _start);
        int count = _text.Read(_letters.AsSpan(0, Chunk - 2));
        while (count < Chunk && _letters.AsSpan(0, count) is [.., 'N'] or [.., 'N', 'a'] && _text.Read(_letters.AsSpan(count, 1)) > 0)
        {
            count++;
        }

        QuoteNaN(_letters.AsSpan(0, count));
        _text.EndRow(0, 0);
        _isLast = count == 0;
        _end += _encoder.GetBytes(_letters.AsSpan(0, count), _bytes.AsSpan(_end), _isLast);
    }
}
