using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;

namespace SailNode.Firmware.Gestures;

/// <summary>Not built yet: refuses every model.</summary>
public sealed class GestureRecogniser : IRecogniser
{
    public GestureRecogniser(ModelReader model, RecognitionContext context)
    {
        _ = model;
        _ = context;
        throw new ModelException("this kind of model is not supported yet");
    }

    public bool IsAwake => false;

    public void Add(int ax, int ay, int az, int gx, int gy, int gz)
    {
    }

    public void Interrupt()
    {
    }
}
