using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace SailNode.Training.Learning;

/// <summary>The floating-point twin of the device's network: rectified layers, softmax and cross-entropy.</summary>
internal sealed class Mlp
{
    /// <summary>The integer input that the floating-point network sees as 1.</summary>
    internal const float InputUnit = 48;
    internal const int BatchSize = 128;

    private readonly MlpSettings _settings;
    private readonly Random _random;
    private readonly float[] _batch;

    /// <param name="sizes">Inputs, the width of each hidden layer, and classes.</param>
    /// <param name="settings">How it learns.</param>
    /// <param name="seed">For the first weights and the order of the examples.</param>
    public Mlp(IReadOnlyList<int> sizes, MlpSettings settings, int seed)
    {
        _settings = settings;
        _random = new Random(seed);
        Layers = [.. sizes.Zip(sizes.Skip(1), (inputs, outputs) => new MlpLayer(inputs, outputs, settings.WeightDecay, _random))];
        _batch = new float[BatchSize * Layers[0].Rows];
    }

    internal MlpLayer[] Layers { get; }

    /// <summary>One shuffled pass, as epoch number <paramref name="epoch"/> of <paramref name="epochs"/>.</summary>
    /// <returns>The mean loss.</returns>
    public double Learn(Examples examples, int epoch, int epochs)
    {
        int[] order = [.. Enumerable.Range(0, examples.Count)];
        _random.Shuffle(order);
        double loss = 0;
        for (int done = 0; done < order.Length; done += BatchSize)
        {
            ReadOnlySpan<int> batch = order.AsSpan(done, Math.Min(BatchSize, order.Length - done));
            Forward(examples, batch);
            loss += SetOutputErrors(examples, batch);
            Backward(Adam.Scheduled(_settings.LearningRate, (epoch + ((double)done / order.Length)) / epochs));
        }

        return loss / Math.Max(1, order.Length);
    }

    /// <summary>The log-odds of every class, for each example in turn.</summary>
    public IEnumerable<float[]> Predict(Examples examples)
    {
        MlpLayer last = Layers[^1];
        foreach (int[] batch in Enumerable.Range(0, examples.Count).Chunk(BatchSize))
        {
            Forward(examples, batch);
            for (int row = 0; row < batch.Length; row++)
            {
                yield return last.Values.AsSpan(row * last.Columns, last.Outputs).ToArray();
            }
        }
    }

    /// <summary>Adds to one class's log-odds, to correct its prior or to set a threshold.</summary>
    public void Favour(int answer, float logOdds) => Layers[^1].Biases[answer] += logOdds;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Forward(Examples examples, ReadOnlySpan<int> batch)
    {
        for (int row = 0; row < batch.Length; row++)
        {
            ReadOnlySpan<sbyte> source = examples.InputsOf(batch[row]);
            Span<float> target = _batch.AsSpan(row * Layers[0].Rows, source.Length);
            for (int i = 0; i < source.Length; i++)
            {
                target[i] = source[i] * (1 / InputUnit);
            }
        }

        float[] inputs = _batch;
        foreach (MlpLayer layer in Layers)
        {
            layer.Forward(inputs);
            inputs = layer.Values;
            if (layer != Layers[^1])
            {
                TensorPrimitives.Max(inputs, 0, inputs);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SetOutputErrors(Examples examples, ReadOnlySpan<int> batch)
    {
        MlpLayer last = Layers[^1];
        Array.Clear(last.Errors);
        double loss = 0;
        for (int row = 0; row < batch.Length; row++)
        {
            ReadOnlySpan<float> logits = last.Values.AsSpan(row * last.Columns, last.Outputs);
            Span<float> errors = last.Errors.AsSpan(row * last.Columns, last.Outputs);
            (int answer, float weight) = (examples.ClassOf(batch[row]), examples.WeightOf(batch[row]));
            TensorPrimitives.Subtract(logits, TensorPrimitives.Max(logits), errors);

            // The floor keeps the products that follow out of the slow subnormal range.
            TensorPrimitives.Max(errors, -30, errors);
            TensorPrimitives.Exp(errors, errors);
            float total = TensorPrimitives.Sum(errors);
            loss -= weight * MathF.Log(errors[answer] / total);
            errors[answer] -= total;
            TensorPrimitives.Multiply(errors, weight / (total * BatchSize), errors);
        }

        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(float rate)
    {
        for (int index = Layers.Length - 1; index > 0; index--)
        {
            MlpLayer before = Layers[index - 1];
            Array.Fill(before.Errors, _settings.Sparsity / BatchSize);
            Layers[index].PassErrorsTo(before);
            for (int at = 0; at < before.Errors.Length; at += Vector<float>.Count)
            {
                Vector<int> isActive = Vector.GreaterThan(new Vector<float>(before.Values, at), new Vector<float>(1e-6f));
                Vector.ConditionalSelect(isActive, new Vector<float>(before.Errors, at), Vector<float>.Zero).CopyTo(before.Errors, at);
            }

            Layers[index].Learn(before.Values, rate);
        }

        Layers[0].Learn(_batch, rate);
    }
}
