using System.Text;

namespace SailNode.Recordings.Files;

/// <summary>Decodes the bytes that are not UTF-8 as Windows-1252, in which spreadsheets save m/s², °/s and accents.</summary>
internal sealed class WesternFallback : DecoderFallback
{
    public bool WasUsed { get; private set; }

    // One for each byte, and room for bytes left over from the buffer before.
    public override int MaxCharCount => 2;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters(this);

    private sealed class Letters(WesternFallback owner) : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            owner.WasUsed = true;
            (_text, _next) = (CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious() => _next > 0 && --_next >= 0;
    }
}
