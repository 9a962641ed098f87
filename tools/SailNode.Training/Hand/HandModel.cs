using SailNode.Dsp;
using SailNode.Firmware.Hand;
using SailNode.Firmware.Models;
using SailNode.Training.Learning;
using SailNode.Training.Models;

namespace SailNode.Training.Hand;

/// <summary>Rounds a trained network to the node's integers and writes the model file.</summary>
internal static class HandModel
{
    /// <summary>The network names what happened this many frames before its latest input.</summary>
    public const int Delay = 4;

    /// <summary>In nats. Smoothing loses brief activities more often than it invents them, which this evens out.</summary>
    public const double ActivityBonus = 0.25;

    private const int SwitchCost = 6 * Network.OneNat;
    private const int MaxEvidence = 4 * Network.OneNat;

    // An LSTM's outputs are Q7.
    private const int OutputUnit = 128;

    /// <param name="network">Its first class is none.</param>
    /// <param name="labels">The name of each class.</param>
    public static byte[] Write(Lstm network, string[] labels)
    {
        var model = new ModelWriter(ModelKind.Hand, [.. labels.Index()]);
        model.WriteByte(HandRecogniser.MaxFramesBehind - Delay);
        model.WriteByte(Delay);
        model.WriteByte(SwitchCost);
        model.WriteByte(MaxEvidence);
        model.WriteByte(network.Layers.Length);
        model.WriteInt16(network.Width);
        foreach (LinearMap layer in network.Layers)
        {
            // Training keeps a block of rows for each gate, the node a cell's four gates together.
            int RowOf(int output) => (output % LstmLayer.Gates * network.Width) + (output / LstmLayer.Gates);
            int features = layer == network.Layers[0] ? HandFeatures.Count : 0;
            Round(layer, features, (output, input) => layer[RowOf(output), input] * LstmLayer.OneSum).WriteTo(model);
        }

        LinearMap readout = network.Readout;
        double BonusOf(int output, int input) => output > 0 && input == readout.Inputs ? ActivityBonus : 0;
        Round(readout, 0, (output, input) => (readout[output, input] - readout[0, input] + BonusOf(output, input)) * Network.OneNat).WriteTo(model);
        return model.Finish();
    }

    private static QuantisedLayer Round(LinearMap map, int features, Func<int, int, double> weightOf)
    {
        IEnumerable<double> Column(int input, double unit) => Enumerable.Range(0, map.Outputs).Select(output => weightOf(output, input) / unit);
        return QuantisedLayer.Finest(
            [.. Enumerable.Range(0, map.Inputs).SelectMany(input => Column(input, input < features ? Lstm.InputUnit : OutputUnit))],
            [.. Column(map.Inputs, 1)]);
    }
}
