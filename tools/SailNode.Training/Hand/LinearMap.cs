using SailNode.Training.Learning;

namespace SailNode.Training.Hand;

/// <summary>A matrix with a row for each output, a column for each input and one more for the biases, then padding.</summary>
internal sealed class LinearMap
{
    public LinearMap(int inputs, int outputs)
    {
        (Inputs, Outputs) = (inputs, outputs);
        Weights = new float[Rows * Columns];
    }

    public LinearMap(int inputs, int outputs, Random random)
        : this(inputs, outputs)
    {
        for (int output = 0; output < outputs; output++)
        {
            for (int input = 0; input < inputs; input++)
            {
                this[output, input] = (float)(random.NextGaussian() / Math.Sqrt(inputs));
            }
        }
    }

    public int Inputs { get; }

    public int Outputs { get; }

    public int Rows => (Outputs + 3) / 4 * 4;

    public int Columns => Matrices.Padded(Inputs + 1);

    public float[] Weights { get; }

    public ref float this[int output, int input] => ref Weights[(output * Columns) + input];

    public ref float Bias(int output) => ref this[output, Inputs];
}
