using SailNode.Dsp;
using SailNode.Firmware.Models;

namespace SailNode.Firmware.Recognition;

/// <summary>All the recognisers of one node. It keeps no reference to the model files.</summary>
public sealed class RecogniserSet : IRecogniser
{
    private readonly IRecogniser[] _recognisers;
    private readonly IRecogniser? _only;
    private readonly AttitudeFilter? _attitude;

    /// <exception cref="ModelException">A model cannot be used.</exception>
    public RecogniserSet(byte[][] models, RecognitionContext context, RecogniserFactory factory)
    {
        _recognisers = new IRecogniser[models.Length];
        for (int i = 0; i < models.Length; i++)
        {
            _recognisers[i] = factory.Create(new ModelReader(models[i]), context);
        }

        _only = models.Length == 1 ? _recognisers[0] : null;
        _attitude = context.Attitude;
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
        _attitude?.Add(ax, ay, az, gx, gy, gz);
        if (_only != null)
        {
            // Most nodes have one recogniser, and the loop would cost them 1,000 IL a second.
            _only.Add(ax, ay, az, gx, gy, gz);
            return;
        }

        foreach (IRecogniser recogniser in _recognisers)
        {
            recogniser.Add(ax, ay, az, gx, gy, gz);
        }
    }

    public void Interrupt()
    {
        _attitude?.Interrupt();
        foreach (IRecogniser recogniser in _recognisers)
        {
            recogniser.Interrupt();
        }
    }
}
