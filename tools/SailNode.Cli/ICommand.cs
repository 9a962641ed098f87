using System.CommandLine;

namespace SailNode.Cli;

/// <summary>A command of the tool. Every class that implements it is found and added.</summary>
internal interface ICommand
{
    /// <summary>The command that it sits under, such as <c>train</c>; null at the top.</summary>
    string? Parent => null;

    /// <summary>A command line for the end of its help.</summary>
    string Example { get; }

    Command Create(Terminal terminal);
}
