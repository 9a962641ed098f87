using SailNode.Firmware.Models;

namespace SailNode.Firmware.Recognition;

/// <summary>All the recognisers of one node. It keeps no reference to the model files.</summary>
public sealed class RecogniserSet : IRecogniser
{
    private readonly IRecogniser[] _recognisers;

    /// <exception cref="ModelException">A model cannot be used.</exception>
    public RecogniserSet(byte[][] models, RecognitionContext context, RecogniserFactory factory)
    {
        _recognisers = new IRecogniser[models.Length];
        for (int i = 0; i < models.Length; i++)
        {
            _recognisers[i] = factory.Create(new ModelReader(models[i]), context);
        }
    }

    public bool IsAwake
    {
        get
        {
            foreach (IRecogniser recogniser in _recognisers)
            {
                if (recogniser.IsAwake)
                {
                    return true;
                }
            }

            return false;
        }
    }

    public void Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
        foreach (IRecogniser recogniser in _recognisers)
        {
            recogniser.Add(ax, ay, az, gx, gy, gz);
        }
    }

    public void Interrupt()
    {
        foreach (IRecogniser recogniser in _recognisers)
        {
            recogniser.Interrupt();
        }
    }
}
