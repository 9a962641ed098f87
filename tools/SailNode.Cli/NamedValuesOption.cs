using System.CommandLine;
using SailNode.Recordings;

namespace SailNode.Cli;

/// <summary>An option that is given once for each name, as NAME=VALUE.</summary>
internal sealed class NamedValuesOption : Option<string[]>
{
    public NamedValuesOption(string name, string form, string description)
        : base(name)
    {
        HelpName = form;
        Description = description;
    }

    public static NamedValuesOption Rename() => new("--rename", "label=name", "Give a label of the recordings another name; an empty name makes it background. May be repeated.");

    // The last equals sign divides, so that a name may hold one.
    public Dictionary<string, string> Read(ParseResult parsed)
    {
        var values = new Dictionary<string, string>();
        foreach (string pair in parsed.GetValue(this) ?? [])
        {
            int divide = pair.LastIndexOf('=');
            if (divide < 1 || !values.TryAdd(pair[..divide], pair[(divide + 1)..]))
            {
                throw new InputException($"{Name} {pair}", divide < 1 ? $"write it as {HelpName}" : "that name is given twice");
            }
        }

        return values;
    }
}
