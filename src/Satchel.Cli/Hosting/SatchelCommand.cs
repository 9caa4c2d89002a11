using System.CommandLine;

namespace Satchel.Cli.Hosting;

/// <summary>A command of the tool. It adds its arguments and flags in its constructor, and refuses input by throwing.</summary>
internal abstract class SatchelCommand(string name, string description) : Command(name, description)
{
    /// <summary>Whole command lines, shown at the end of the command's help.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>How long the command may take to wind up after Ctrl-C, before the tool exits without it.</summary>
    public virtual TimeSpan TimeToStop => TimeSpan.FromSeconds(2);

    /// <summary>Does the work. Returning is exit code 0, a <see cref="SatchelException"/> is 2, and anything else is 1.</summary>
    public abstract Task RunAsync(ParseResult arguments, Shell shell, CancellationToken cancellation);
}
