namespace SailNode.Dsp;

/// <summary>A classifier of rectified layers and a linear one, whose outputs are log-odds.</summary>
public sealed class Network
{
    /// <summary>The unit of the outputs, and of every log-domain score.</summary>
    public const int OneNat = 16;

    private readonly DenseLayer[] _layers;

    /// <param name="layers">Each has as many inputs as the one before has outputs.</param>
    public Network(DenseLayer[] layers)
    {
        _layers = layers;
        Input = layers[0].Input;
        Output = new int[layers[layers.Length - 1].PaddedOutputs];
    }

    public int Outputs => _layers[_layers.Length - 1].Outputs;

    /// <summary>The caller fills a place for each of the first layer's inputs, within ±127, and leaves the rest alone.</summary>
    public int[] Input { get; }

    /// <summary>The first <see cref="Outputs"/> places hold the result. Training makes the first output zero.</summary>
    public int[] Output { get; }

    /// <returns>The largest output.</returns>
    public int Run()
    {
        DenseLayer[] layers = _layers;
        DenseLayer layer = layers[0];
        for (int next = 1; next < layers.Length; next++)
        {
            layer.RunRectified(layer = layers[next]);
        }

        return layer.RunLinear(Output);
    }
}
