using SailNode.Dsp;
using SailNode.Firmware.Models;

namespace SailNode.Firmware.Exercise;

/// <summary>Streaming Viterbi over every motion's ring and a background state, with a price on changing between them.</summary>
internal sealed class ExerciseScorer
{
    /// <summary>Large, since frames that share their memory are far from independent evidence.</summary>
    private const int SwitchCost = (70 * Network.OneNat) << Viterbi.TagBits;

    private readonly Network _network;
    private readonly MotionRing[] _rings;
    private readonly int[] _scores;
    private int _runnerUp;

    /// <summary>Reads the rings and the network of an exercise model.</summary>
    public ExerciseScorer(ModelReader model)
    {
        ModelReader.Require(model.Labels.Length is > 0 and <= ExerciseRecogniser.MaxMotions);
        _rings = new MotionRing[model.Labels.Length + 1];
        Best = _rings[0] = new MotionRing(new Label(0, "none"), 0, 1, Network.OneNat, false);
        int outputs = 1;
        for (int i = 1; i < _rings.Length; i++)
        {
            int states = model.ReadByte(1, ExerciseRecogniser.MaxStates);
            _rings[i] = new MotionRing(model.Labels[i - 1], outputs, states, model.ReadByte(1, byte.MaxValue), model.ReadByte(0, 1) == 1);
            outputs += states;
        }

        _network = NetworkReader.Read(model, ExerciseFeatures.Count, outputs);
        _scores = new int[outputs];
        Restart();
    }

    /// <summary>The ring that stands for no known motion.</summary>
    public MotionRing None => _rings[0];

    public MotionRing Best { get; private set; }

    /// <summary>Where the caller writes a frame's features.</summary>
    public int[] Input => _network.Input;

    /// <summary>50 when the best motion is level with the next, 100 when it is as far ahead as it can be.</summary>
    public int Confidence => IntMath.Min(100, 50 + (50 * (Best.Score - _runnerUp) / SwitchCost));

    /// <summary>Of the best motion, modulo 256.</summary>
    public int Repetitions => Best.Repetitions(_scores);

    /// <summary>Forgets all paths: any motion may begin now, with half the usual evidence.</summary>
    public void Restart()
    {
        foreach (MotionRing ring in _rings)
        {
            ring.Restart(_scores, ring == None ? 0 : -SwitchCost / 2);
        }

        Best = None;
    }

    public void Advance()
    {
        int largest = _network.Run();
        int[] scores = _scores, emissions = _network.Output;
        MotionRing leader = Best;
        int reference = largest + (leader.Score >> Viterbi.TagBits);
        int entry = (leader.Score & ~Viterbi.TagMask) - SwitchCost;
        int best = int.MinValue, second = int.MinValue;
        foreach (MotionRing ring in _rings)
        {
            int score = ring.Advance(scores, emissions, ring == leader ? Viterbi.Unreached : entry, largest, reference);
            if (score > best)
            {
                second = best;
                best = score;
                Best = ring;
            }
            else if (score > second)
            {
                second = score;
            }
        }

        _runnerUp = second;
    }
}
