using SailNode.Dsp;
using SailNode.Firmware.Models;

namespace SailNode.Firmware.Falls;

/// <summary>The costly stage: quantises the latest frames, scores the HMMs, and lets the SVM say whether a fall has begun.</summary>
internal sealed class FallPredictor
{
    public const int Inputs = Onset.Measures + HmmBank.Models;

    private readonly Onset _onset;
    private readonly Codebook _codebook;
    private readonly HmmBank _bank;
    private readonly GaussianSvm _svm;
    private readonly int[] _observation = new int[Onset.Observations];
    private readonly int[] _inputs = new int[Inputs];
    private int _quantised = -HmmBank.Window;

    public FallPredictor(ModelReader model, Onset onset)
    {
        _onset = onset;
        _codebook = Codebook.Read(model);
        _bank = HmmBank.Read(model);
        _svm = new GaussianSvm(model, Inputs);
    }

    /// <summary>Catches up on the frames that it slept through.</summary>
    /// <returns>The SVM's verdict on the latest frame: above zero for a fall.</returns>
    public int Judge(int now)
    {
        for (int behind = IntMath.Clamp(now - _quantised, 1, HmmBank.Window); behind > 0; behind--)
        {
            _onset.Observe(behind - 1, _observation);
            _bank.Slide(_codebook.SymbolOf(_observation));
        }

        _quantised = now;
        _onset.Measure(_inputs);
        _bank.Score(_inputs, Onset.Measures);
        return _svm.Decide(_inputs);
    }
}
