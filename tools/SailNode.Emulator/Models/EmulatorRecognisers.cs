using SailNode.Firmware.Models;
using SailNode.Firmware.Recognition;
using SailNode.Reference;

namespace SailNode.Emulator.Models;

/// <summary>The firmware's recognisers, and the reference method that no firmware holds.</summary>
internal sealed class EmulatorRecognisers : RecogniserFactory
{
    public override IRecogniser Create(ModelReader model, RecognitionContext context) =>
        model.Kind == ModelKind.ReferenceGesture ? new PaperRecogniser(model, context) : base.Create(model, context);
}
