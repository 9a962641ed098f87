namespace SailNode.Firmware.Falls;

/// <summary>The last five seconds of frames, in rings that a frame's number indexes through <see cref="Mask"/>.</summary>
internal sealed class WaistHistory
{
    public const int Mask = 127;

    /// <summary>Acceleration in the node's axes, and its length, in <see cref="WaistMotion.One"/> to a g.</summary>
    public readonly short[] X = new short[Mask + 1], Y = new short[Mask + 1], Z = new short[Mask + 1], Length = new short[Mask + 1];

    /// <summary>Up in the node's axes, <see cref="WaistMotion.One"/> long.</summary>
    public readonly short[] UpX = new short[Mask + 1], UpY = new short[Mask + 1], UpZ = new short[Mask + 1];

    /// <summary>What the fields of <see cref="WaistMotion"/> with these names held.</summary>
    public readonly short[] Lift = new short[Mask + 1], Agitation = new short[Mask + 1];

    public readonly int[] Descent = new int[Mask + 1];

    /// <summary>Takes the time before the first frame for rest in that frame's pose.</summary>
    public void FillFrom(int first)
    {
        for (int at = 0; at <= Mask; at++)
        {
            X[at] = UpX[at] = UpX[first];
            Y[at] = UpY[at] = UpY[first];
            Z[at] = UpZ[at] = UpZ[first];
            Length[at] = WaistMotion.One;
        }
    }

    /// <summary>The mean acceleration from one frame up to, but without, another.</summary>
    public void Mean(int from, int end, Vector mean)
    {
        short[] xs = X, ys = Y, zs = Z;
        int x = 0, y = 0, z = 0, count = end - from;
        for (; from != end; from++)
        {
            int at = from & Mask;
            x += xs[at];
            y += ys[at];
            z += zs[at];
        }

        mean.Set(x / count, y / count, z / count);
    }

    public int MeanLength(int from, int end)
    {
        short[] lengths = Length;
        int sum = 0, count = end - from;
        for (; from != end; from++)
        {
            sum += lengths[from & Mask];
        }

        return sum / count;
    }

    /// <summary>How far the acceleration moved from frame to frame, in all.</summary>
    public int Shaking(int from, int end)
    {
        short[] xs = X, ys = Y, zs = Z;
        int sum = 0;
        for (; from != end; from++)
        {
            int at = from & Mask, before = (from - 1) & Mask;
            sum += Vector.LengthOf(xs[at] - xs[before], ys[at] - ys[before], zs[at] - zs[before]);
        }

        return sum;
    }

    /// <summary>The chord by which up moved in the frames that lead to one.</summary>
    public int Tipping(int frame, int frames)
    {
        int at = frame & Mask, before = (frame - frames) & Mask;
        return Vector.LengthOf(UpX[at] - UpX[before], UpY[at] - UpY[before], UpZ[at] - UpZ[before]);
    }
}
