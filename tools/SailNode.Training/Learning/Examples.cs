using System.Runtime.InteropServices;

namespace SailNode.Training.Learning;

/// <summary>Inputs of a network, as device code makes them (within ±127), each with its class.</summary>
internal sealed class Examples(int width)
{
    private readonly List<sbyte> _inputs = [];
    private readonly List<(int Class, float Weight)> _answers = [];

    public int Width => width;

    public int Count => _answers.Count;

    /// <param name="inputs">At least <see cref="Width"/> values; the rest is ignored.</param>
    /// <param name="answer">The class.</param>
    /// <param name="weight">How much it counts in the loss.</param>
    public void Add(ReadOnlySpan<int> inputs, int answer, float weight = 1)
    {
        foreach (int input in inputs[..width])
        {
            _inputs.Add(checked((sbyte)input));
        }

        _answers.Add((answer, weight));
    }

    public void AddAll(Examples more)
    {
        _inputs.AddRange(more._inputs);
        _answers.AddRange(more._answers);
    }

    public ReadOnlySpan<sbyte> InputsOf(int example) => CollectionsMarshal.AsSpan(_inputs).Slice(example * width, width);

    public int ClassOf(int example) => _answers[example].Class;

    public float WeightOf(int example) => _answers[example].Weight;
}
