using SailNode.Firmware;

namespace SailNode.Tools.Tests.NanoClr;

/// <summary>Code for the IL scan to read: one fault to a type, and <see cref="Safe"/>.</summary>
internal static class Samples
{
    public static class ShiftOfCastUnsigned
    {
        public static int Run(uint value) => (int)value >> 3;
    }

    public static class ShiftOfWidenedByte
    {
        public static long Run(byte value, long offset) => (value - offset) >> 4;
    }

    public static class ShiftOfUnsignedElement
    {
        public static long Run(ulong[] values) => (long)values[0] >> 4;
    }

    public static class ShiftAfterBranch
    {
        public static long Run(bool masked, long value) => (masked ? 0xFFFFFFFFL - value : value) >> 4;
    }

    public static class ShiftInCallee
    {
        public static long Shift(long value) => value >> 4;

        public static long Run(byte value, long offset) => Shift(value - offset);
    }

    public static class RemainderOfResult
    {
        public static long Run(byte value) => Widen(value) % 7;

        private static long Widen(byte value) => value - 1000L;
    }

    public static class WideningOfCastUnsigned
    {
        public static long Run(uint value) => (int)value;
    }

    public static class UnsignedIntoOut
    {
        public static void Run(byte value, out long wide) => wide = value;
    }

    public static class Overflow
    {
        public static int Run(int value) => checked(value + 1);
    }

    public static class Fraction
    {
        public static int Run(int value) => (int)(value * 0.3);
    }

    public static class FractionInField
    {
        public static float[]? Gains { get; set; }
    }

    public static class StackBuffer
    {
        public static int Run(int length) => (stackalloc byte[length]).Length;
    }

    public static class Generic
    {
        public static bool Run(int? value) => value.HasValue;
    }

    public static class Grid
    {
        public static int Run(int[,] grid) => grid[0, 0];
    }

    public static class EnumText
    {
        public static string Run(NodeRole role) => role.ToString();
    }

    public struct Pair
    {
        public int First { get; set; }
    }

    public static class EarlyInitialiser
    {
        public static readonly int First = Safe.Lookup(0);
    }

    public static class Safe
    {
        private static readonly int[] Table = [3, 1, 4, 1, 5];
        private static readonly int Second = Lookup(1);

        public static int Lookup(int index) => Table[index];

        public static long SignedOnTheLeft(byte value, long offset) => (offset - value + (offset & 0xFFFFFFFFL)) >> Second;

        public static long ThroughAnInt(byte[] bytes) => (long)((bytes[0] << 8) | bytes[1]) >> 4;

        public static uint UnsignedThroughout(uint value) => (value >> 3) % 7;

        public static int Guarded(int[] values)
        {
            try
            {
                return (values.Length - 9) >> 1;
            }
            catch (InvalidOperationException)
            {
                return 0;
            }
        }
    }
}
