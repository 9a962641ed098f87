namespace SailNode.Dsp;

/// <summary>The CRC-32 of zip and Ethernet. Half a byte a step keeps the table at 64 bytes.</summary>
public static class Crc32
{
    private const int ReversedPolynomial = unchecked((int)0xEDB88320);
    private static readonly int[] Table = BuildTable();

    public static int Of(byte[] data, int offset, int count)
    {
        int[] table = Table;
        int crc = -1;
        for (int end = offset + count; offset < end; offset++)
        {
            crc ^= data[offset];
            crc = ((crc >> 4) & 0x0FFFFFFF) ^ table[crc & 15];
            crc = ((crc >> 4) & 0x0FFFFFFF) ^ table[crc & 15];
        }

        return ~crc;
    }

    private static int[] BuildTable()
    {
        var table = new int[16];
        for (int nibble = 0; nibble < table.Length; nibble++)
        {
            int crc = nibble;
            for (int bit = 0; bit < 4; bit++)
            {
                crc = ((crc >> 1) & int.MaxValue) ^ ((crc & 1) * ReversedPolynomial);
            }

            table[nibble] = crc;
        }

        return table;
    }
}
