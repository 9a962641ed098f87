using System.Text;
using System.Text.RegularExpressions;
using SailNode.Recordings.Tables;

namespace SailNode.Recordings.Labels;

/// <summary>Makes labels that look alike be alike, and finds the label in a name.</summary>
internal static partial class LabelText
{
    /// <summary>For each accent: the accent, then pairs of a letter and that letter with the accent.</summary>
    private static readonly string[] Accents =
    [
        "\u0300aàeèiìoòuù", "\u0301aáeéiíoóuúyýcćnńsśzź", "\u0302aâeêiîoôuû", "\u0303aãnñoõ", "\u0306gğaăий", "\u0307zżeė",
        "\u0308aäeëiïoöuüyÿеё", "\u030Aaåuů", "\u030Boőuű", "\u030Ccčdďeěnňrřsštťzž", "\u0327cçsş", "\u0328aąeę",
    ];

    private static readonly string[] Background = ["background", "none", "null", "idle", "noise", "negative", "other", "unknown", "unlabelled", "unlabeled"];

    private static readonly string[] Meaningless =
    [
        "data", "dataset", "raw", "rawdata", "sensor", "sensors", "sensordata", "imu", "imudata", "accelerometer", "accelerationwithg", "accelerationwithoutg", "motion", "log", "logs", "serial", "output", "input", "export", "exports",
        "csv", "file", "files", "rec", "recording", "recordings", "capture", "captures", "sample", "samples", "clip", "clips", "gestures", "take", "trial", "rep", "session", "day", "exp", "experiment",
        "train", "training", "test", "testing", "val", "validation", "user", "subject", "sub", "person", "participant", "untitled", "tmp", "temp", "downloads", "desktop", "documents",
    ];

    public static string Clean(string text)
    {
        string label = Cells.Printable(text.Contains('\e') ? ColourCodes().Replace(text, "") : text).Trim();

        // The apostrophe that keeps a spreadsheet from taking a label for a formula.
        label = label is ['\'', '=' or '+' or '-' or '@', ..] ? label[1..] : label;
        return Ascii.IsValid(label) ? label : Composed(label);
    }

    /// <summary>Drops what numbers a take or a person: <c>s01_wave-3 (2)</c> gives <c>wave</c>.</summary>
    public static string InFileName(string name) => Numbering().Replace(Clean(name.Split('.')[0]), "");

    public static bool IsBackground(string label) => Background.Contains(Unit.Key(label));

    /// <summary>False for names such as <c>r0</c>, <c>2024-05-01</c>, <c>train</c> and <c>subject 3</c>.</summary>
    public static bool CouldBeLabel(string name) =>
        Unit.Key(InFileName(name)) is var key && (key.Count(char.IsLetter) > 1 || !Ascii.IsValid(key)) && !Meaningless.Contains(key);

    /// <summary>macOS stores é as e and an accent. The tool runs without the ICU library, where <c>string.Normalize</c> does nothing.</summary>
    private static string Composed(string text)
    {
        foreach (string accent in Accents.Where(accent => text.Contains(accent[0])))
        {
            for (int pair = 1; pair < accent.Length; pair += 2)
            {
                text = text.Replace($"{accent[pair]}{accent[0]}", $"{accent[pair + 1]}", StringComparison.Ordinal)
                    .Replace($"{char.ToUpperInvariant(accent[pair])}{accent[0]}", $"{char.ToUpperInvariant(accent[pair + 1])}", StringComparison.Ordinal);
            }
        }

        return text;
    }

    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex ColourCodes();

    [GeneratedRegex(@"^((s|p|u|sub|subject|user|person)?\d+[-_ ]+)+|([-_ ](take|trial|rep|copy))?[-_ ()\d]*$", RegexOptions.IgnoreCase)]
    private static partial Regex Numbering();
}
