using System.Text;

namespace SailNode.Recordings.Files;

/// <summary>An open file as text: by its byte-order mark, else as the user says, else UTF-8 with stray bytes taken as Windows-1252.</summary>
internal sealed class TextFile : TextReader
{
    private const int BufferBytes = 1024;

    private readonly string _path;
    private readonly PeekStream _bytes;
    private readonly StreamReader _text;
    private readonly WesternFallback _fallback = new();
    private long _sinceRow;

    public TextFile(InputFile file, Encoding? stated)
    {
        _path = file.Path;
        _bytes = file.Open();
        Encoding encoding = UnmarkedUtf16(_bytes.Head) ?? stated ?? Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, _fallback);
        _text = new StreamReader(_bytes, encoding, detectEncodingFromByteOrderMarks: true, BufferBytes);
    }

    /// <summary>The last line that has been taken, from 1.</summary>
    public long Line { get; private set; }

    public bool GuessedCodePage => _fallback.WasUsed;

    public string EncodingName => GuessedCodePage ? "windows-1252" : _text.CurrentEncoding.WebName;

    public bool LooksBinary => Head.Count(letter => letter is < '\t' or (> '\r' and < ' ' and not '\e')) * 50 > _bytes.Head.Length;

    public bool LooksLikeJson => Head.TrimStart('\uFEFF').TrimStart() is ['{', ..] or ['[', '{' or '[' or '\r' or '\n', ..];

    private string Head
    {
        get
        {
            // The reader looks at the byte-order mark only once it reads.
            _text.Peek();
            return _text.CurrentEncoding.GetString(_bytes.Head);
        }
    }

    public override int Read(Span<char> buffer)
    {
        // A parser reads ahead, so this only bounds its memory; EndRow holds each row to the exact limit.
        int count = _text.Read(buffer);
        return (_sinceRow += count) > 8 * Limits.LineLength ? throw TooLong(Line + 1) : count;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override string? ReadLine()
    {
        var line = new StringBuilder();
        int next;
        while ((next = _text.Read()) is not (-1 or '\n' or '\r'))
        {
            if (line.Append((char)next).Length > Limits.LineLength)
            {
                throw TooLong(Line + 1);
            }
        }

        if (next == '\r' && _text.Peek() == '\n')
        {
            _text.Read();
        }

        Line++;
        return next < 0 && line.Length == 0 ? null : line.ToString();
    }

    /// <summary>Tells of a row that a parser has taken from this text.</summary>
    public void EndRow(int length, int lines)
    {
        if (length > Limits.LineLength)
        {
            throw TooLong(Line + 1);
        }

        (_sinceRow, Line) = (0, Line + lines);
    }

    public InputException NotText() => new(_path, "is a binary file, not a recording; the reader takes CSV, Edge Impulse JSON, gzip and zip");

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _text.Dispose();
        }

        base.Dispose(disposing);
    }

    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head) => head switch
    {
        [> 0, 0, > 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0, > 0, 0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private InputException TooLong(long line) =>
        LooksBinary ? NotText() : new(_path, $"line {line} is longer than the limit of {Limits.LineLength:N0} characters, or opens a quote that is never closed");
}
