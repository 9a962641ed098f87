using System.Buffers;

namespace SailNode.Recordings.Files;

/// <summary>Shows a stream's first bytes ahead of reading, and turns damaged or oversized packed data into input errors.</summary>
internal sealed class PeekStream : ForwardStream
{
    private const int LargestPiece = 1 << 16;

    private readonly string _file;
    private readonly PeekStream? _packed;
    private readonly byte[] _head = new byte[512];
    private readonly int _headLength;
    private byte[]? _piece;
    private Memory<byte> _unread;
    private long _delivered;

    /// <param name="inner">Is disposed with this stream.</param>
    /// <param name="file">For messages.</param>
    /// <param name="packed">The stream that <paramref name="inner"/> unpacks, if it does.</param>
    public PeekStream(Stream inner, string file, PeekStream? packed = null)
        : base(inner)
    {
        (_file, _packed) = (file, packed);
        try
        {
            while (_headLength < _head.Length && Fetch(_head.AsSpan(_headLength)) is > 0 and int count)
            {
                _headLength += count;
            }
        }
        catch
        {
            inner.Dispose();
            throw;
        }

        _unread = _head.AsMemory(0, _headLength);
    }

    public ReadOnlySpan<byte> Head => _head.AsSpan(0, _headLength);

    public static void CheckUnpackedSize(string file, long unpacked, long packed)
    {
        if (unpacked > Limits.UnpackedBytes)
        {
            throw new InputException(file, $"unpacks to more than the limit of {Limits.UnpackedBytes >> 30} GiB");
        }

        if (unpacked > Limits.HarmlessBytes && unpacked / Limits.PackingRatio > packed)
        {
            throw new InputException(file, $"unpacks to more than the limit of {Limits.PackingRatio} times its size, which no recording does");
        }
    }

    public override int Read(Span<byte> buffer)
    {
        if (_unread.IsEmpty)
        {
            // Unpacking is fastest in large pieces, but many readers want only the first lines.
            _piece ??= ArrayPool<byte>.Shared.Rent(LargestPiece);
            _unread = _piece.AsMemory(0, Fetch(_piece.AsSpan(0, (int)Math.Clamp(8 * _delivered, _head.Length, LargestPiece))));
        }

        int count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        _delivered += count;
        if (_packed is not null)
        {
            CheckUnpackedSize(_file, _delivered, _packed._delivered);
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (Interlocked.Exchange(ref _piece, null) is { } piece)
        {
            ArrayPool<byte>.Shared.Return(piece);
        }

        base.Dispose(disposing);
    }

    private int Fetch(Span<byte> buffer)
    {
        try
        {
            return base.Read(buffer);
        }
        catch (InvalidDataException)
        {
            throw new InputException(_file, $"the {(_packed is null ? "zip" : "gzip")} file is cut off or damaged");
        }
    }
}
