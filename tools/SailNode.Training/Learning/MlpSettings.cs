namespace SailNode.Training.Learning;

/// <summary>How an <see cref="Mlp"/> learns.</summary>
/// <param name="LearningRate">Adam's peak rate.</param>
/// <param name="WeightDecay">The share by which weights shrink at each step, as a multiple of the rate.</param>
/// <param name="Sparsity">A penalty on hidden activations; the node skips those that are zero.</param>
internal sealed record MlpSettings(float LearningRate = 0.01f, float WeightDecay = 0.01f, float Sparsity = 0);
