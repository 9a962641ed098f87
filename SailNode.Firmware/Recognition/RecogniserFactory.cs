using SailNode.Firmware.Activity;
using SailNode.Firmware.Exercise;
using SailNode.Firmware.Falls;
using SailNode.Firmware.Gestures;
using SailNode.Firmware.Hand;
using SailNode.Firmware.Models;

namespace SailNode.Firmware.Recognition;

/// <summary>Makes the recogniser that a model is for.</summary>
public class RecogniserFactory
{
    /// <exception cref="ModelException">The model cannot be used.</exception>
    public virtual IRecogniser Create(ModelReader model, RecognitionContext context) => model.Kind switch
    {
        ModelKind.Gesture => new GestureRecogniser(model, context),
        ModelKind.Activity => new ActivityRecogniser(model, context),
        ModelKind.Fall => new FallRecogniser(model, context),
        ModelKind.Exercise => new ExerciseRecogniser(model, context),
        ModelKind.Hand => new HandRecogniser(model, context),
        _ => throw new ModelException("the firmware has no recogniser for this kind of model"),
    };
}
