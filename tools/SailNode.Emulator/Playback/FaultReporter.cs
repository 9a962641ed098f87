using SailNode.Emulator.Chips;
using SailNode.Firmware.Sampling;

namespace SailNode.Emulator.Playback;

/// <summary>Words each fault that a sampler counts, once it is known when the samples came back.</summary>
internal sealed class FaultReporter(Sampler sampler, Action<string> report)
{
    private double? _flowedUntil;
    private bool _isBroken;

    public void Check(double time)
    {
        if (!sampler.IsFlowing)
        {
            _isBroken = true;
            _flowedUntil ??= time;
            return;
        }

        if (_isBroken)
        {
            Report($"samples flowed again after {time - _flowedUntil:0.00} s");
        }

        _flowedUntil = time;
    }

    public void Finish()
    {
        if (_isBroken)
        {
            Report("the recording ended before samples flowed again");
        }
    }

    private void Report(string outcome)
    {
        _isBroken = false;
        report($"sensor fault {sampler.Faults.Total} ({PlannedFault.NameOf(sampler.Faults.Latest)}) at {_flowedUntil:0.00} s; {outcome}");
    }
}
