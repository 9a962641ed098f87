using SailNode.Training.Learning;

namespace SailNode.Training.Hand;

/// <summary>A <see cref="LinearMap"/> applied at each step of a batch. Arrays have a row for each value and a column for each lane.</summary>
internal sealed class LinearPass
{
    private const int Lanes = LstmBatch.Lanes;

    private readonly LinearMap _map;
    private readonly float[] _transposed;

    public LinearPass(LinearMap map, int steps)
    {
        _map = map;
        _transposed = new float[Lanes * map.Columns];
        Inputs = [.. Enumerable.Range(0, steps).Select(_ => new float[map.Columns * Lanes])];
        Outputs = [.. Enumerable.Range(0, steps).Select(_ => new float[map.Rows * Lanes])];
        InputErrors = new float[map.Columns * Lanes];
        Gradient = new float[map.Weights.Length];
        Array.ForEach(Inputs, step => step.AsSpan(map.Inputs * Lanes, Lanes).Fill(1));
    }

    public float[][] Inputs { get; }

    public float[][] Outputs { get; }

    /// <summary>The loss's gradient at the inputs of the step that was last taken backward.</summary>
    public float[] InputErrors { get; }

    /// <summary>The loss's gradient at the weights; every backward step adds to it.</summary>
    public float[] Gradient { get; }

    public float[] Forward(int step)
    {
        Array.Clear(Outputs[step]);
        Matrices.MultiplyAdd(_map.Weights, Inputs[step], Outputs[step], _map.Rows, _map.Columns, Lanes);
        return Outputs[step];
    }

    /// <summary>By now the step's outputs must have been replaced by the loss's gradient at them.</summary>
    public void Backward(int step)
    {
        Array.Clear(InputErrors);
        Matrices.TransposeMultiplyAdd(_map.Weights, Outputs[step], InputErrors, _map.Columns, _map.Rows, Lanes);
        Matrices.Transpose(Inputs[step], _transposed, _map.Columns, Lanes);
        Matrices.MultiplyAdd(Outputs[step], _transposed, Gradient, _map.Rows, Lanes, _map.Columns);
    }
}
