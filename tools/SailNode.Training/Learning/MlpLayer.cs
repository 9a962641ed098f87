using System.Numerics.Tensors;

namespace SailNode.Training.Learning;

/// <summary>A floating-point dense layer that works on a batch. Its padding has zero weights, and keeps them.</summary>
internal sealed class MlpLayer
{
    private readonly Adam _weightSteps;
    private readonly Adam _biasSteps;
    private readonly float[] _transposed;

    public MlpLayer(int inputs, int outputs, float weightDecay, Random random)
    {
        (Inputs, Outputs, Rows, Columns) = (inputs, outputs, Matrices.Padded(inputs), Matrices.Padded(outputs));
        Weights = new float[Rows * Columns];
        Biases = new float[Columns];
        Values = new float[Mlp.BatchSize * Columns];
        Errors = new float[Values.Length];
        _transposed = new float[Weights.Length];
        _weightSteps = new Adam(Weights, weightDecay);
        _biasSteps = new Adam(Biases);
        for (int input = 0; input < inputs; input++)
        {
            for (int output = 0; output < outputs; output++)
            {
                Weights[(input * Columns) + output] = (float)(random.NextGaussian() * Math.Sqrt(1.0 / inputs));
            }
        }
    }

    public int Inputs { get; }

    public int Outputs { get; }

    public int Rows { get; }

    public int Columns { get; }

    public float[] Weights { get; }

    public float[] Biases { get; }

    /// <summary>The batch's outputs.</summary>
    public float[] Values { get; }

    /// <summary>The loss's gradient at those outputs.</summary>
    public float[] Errors { get; }

    public void Forward(float[] inputs)
    {
        for (int row = 0; row < Mlp.BatchSize; row++)
        {
            Biases.CopyTo(Values, row * Columns);
        }

        Matrices.MultiplyAdd(inputs, Weights, Values, Mlp.BatchSize, Rows, Columns);
    }

    public void PassErrorsTo(MlpLayer before)
    {
        Matrices.Transpose(Weights, _transposed, Rows, Columns);
        Matrices.MultiplyAdd(Errors, _transposed, before.Errors, Mlp.BatchSize, Columns, Rows);
    }

    public void Learn(float[] inputs, float rate)
    {
        Matrices.TransposeMultiplyAdd(inputs, Errors, _weightSteps.Gradient, Rows, Mlp.BatchSize, Columns);
        for (int row = 0; row < Mlp.BatchSize; row++)
        {
            TensorPrimitives.Add(_biasSteps.Gradient, Errors.AsSpan(row * Columns, Columns), _biasSteps.Gradient);
        }

        _weightSteps.Step(rate);
        _biasSteps.Step(rate);
    }
}
