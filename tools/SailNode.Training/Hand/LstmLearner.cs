using System.Numerics.Tensors;
using SailNode.Training.Learning;

namespace SailNode.Training.Hand;

/// <summary>Takes Adam steps. A step's batches run in parallel and are added in a fixed order, so the number of cores changes nothing.</summary>
internal sealed class LstmLearner
{
    public const int Batches = 2;

    private const float WeightDecay = 0.02f;

    // A longer gradient of the mean loss is cut to this length.
    private const float MaxGradient = 0.5f;

    private readonly LstmBatch[] _batches;
    private readonly Adam[] _optimisers;

    public LstmLearner(Lstm network, int steps)
    {
        _batches = [.. Enumerable.Range(0, Batches).Select(_ => new LstmBatch(network, steps))];
        _optimisers = [.. network.Maps.Select(map => new Adam(map.Weights, WeightDecay))];
    }

    /// <param name="fill">Sets the inputs and classes of the batch with the given number.</param>
    /// <param name="rate">Adam's rate.</param>
    public void Step(Action<LstmBatch, int> fill, float rate)
    {
        Parallel.For(0, Batches, i =>
        {
            fill(_batches[i], i);
            _batches[i].Forward();
            _batches[i].Backward();
        });
        double squares = 0;
        foreach ((int map, Adam optimiser) in _optimisers.Index())
        {
            Array.ForEach(_batches, batch => TensorPrimitives.Add(optimiser.Gradient, batch.Gradients[map], optimiser.Gradient));
            squares += TensorPrimitives.SumOfSquares(optimiser.Gradient);
        }

        int frames = Batches * LstmBatch.Lanes * _batches[0].Steps;
        float scale = 1 / MathF.Max(frames * MaxGradient, (float)Math.Sqrt(squares));
        foreach (Adam optimiser in _optimisers)
        {
            TensorPrimitives.Multiply(optimiser.Gradient, scale, optimiser.Gradient);
            optimiser.Step(rate);
        }
    }
}
