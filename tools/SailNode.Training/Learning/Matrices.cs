using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SailNode.Training.Learning;

/// <summary>The matrix product behind every network's training. Matrices are row by row, without gaps.</summary>
internal static class Matrices
{
    /// <summary>Every size is a multiple of this, which spares the kernel all edge cases.</summary>
    public const int Tile = 16;

    public static int Padded(int size) => (size + Tile - 1) / Tile * Tile;

    /// <summary>c (rows × columns) += a (rows × inner) × b (inner × columns).</summary>
    public static void MultiplyAdd(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> c, int rows, int inner, int columns) =>
        Product(a, inner, 1, b, c, rows, inner, columns);

    /// <summary>The same, with a stored as inner × rows.</summary>
    public static void TransposeMultiplyAdd(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> c, int rows, int inner, int columns) =>
        Product(a, 1, rows, b, c, rows, inner, columns);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose(ReadOnlySpan<float> source, Span<float> target, int rows, int columns)
    {
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                target[(column * rows) + row] = source[(row * columns) + column];
            }
        }
    }

    // Vectors run along the columns only, so the order of the additions is the same at every vector width.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Product(ReadOnlySpan<float> a, nint rowStep, nint innerStep, ReadOnlySpan<float> b, Span<float> c, int rows, int inner, int columns)
    {
        int lanes = Vector<float>.Count;
        if (rows % 4 != 0 || columns % (2 * lanes) != 0 || a.Length < rows * inner || b.Length < inner * columns || c.Length < rows * columns)
        {
            throw new ArgumentException("The matrices are not padded, or smaller than their sizes say.");
        }

        for (int row = 0; row < rows; row += 4)
        {
            for (int column = 0; column < columns; column += 2 * lanes)
            {
                Vector<float> c00 = default, c01 = default, c10 = default, c11 = default, c20 = default, c21 = default, c30 = default, c31 = default;
                ref float left = ref Unsafe.Add(ref MemoryMarshal.GetReference(a), row * rowStep);
                ref float right = ref Unsafe.Add(ref MemoryMarshal.GetReference(b), column);
                for (nint k = 0, at = 0; k < inner; k++, at += innerStep)
                {
                    Vector<float> b0 = Vector.LoadUnsafe(ref right, (nuint)(k * columns)), b1 = Vector.LoadUnsafe(ref right, (nuint)((k * columns) + lanes));
                    Accumulate(Unsafe.Add(ref left, at), b0, b1, ref c00, ref c01);
                    Accumulate(Unsafe.Add(ref left, at + rowStep), b0, b1, ref c10, ref c11);
                    Accumulate(Unsafe.Add(ref left, at + (2 * rowStep)), b0, b1, ref c20, ref c21);
                    Accumulate(Unsafe.Add(ref left, at + (3 * rowStep)), b0, b1, ref c30, ref c31);
                }

                ref float target = ref c[(row * columns) + column];
                AddTo(ref target, c00, c01);
                AddTo(ref Unsafe.Add(ref target, columns), c10, c11);
                AddTo(ref Unsafe.Add(ref target, 2 * columns), c20, c21);
                AddTo(ref Unsafe.Add(ref target, 3 * columns), c30, c31);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(float factor, Vector<float> b0, Vector<float> b1, ref Vector<float> c0, ref Vector<float> c1)
    {
        var spread = new Vector<float>(factor);
        c0 = Vector.MultiplyAddEstimate(spread, b0, c0);
        c1 = Vector.MultiplyAddEstimate(spread, b1, c1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(ref float target, Vector<float> first, Vector<float> second)
    {
        (Vector.LoadUnsafe(ref target) + first).StoreUnsafe(ref target);
        (Vector.LoadUnsafe(ref target, (nuint)Vector<float>.Count) + second).StoreUnsafe(ref target, (nuint)Vector<float>.Count);
    }
}
