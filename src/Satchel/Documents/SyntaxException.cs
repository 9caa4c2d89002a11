namespace Satchel.Documents;

/// <summary>A fault in a document's text. <see cref="Document"/> adds the file's name and turns it into a refusal.</summary>
internal sealed class SyntaxException(int line, string message) : Exception(message)
{
    public int Line => line;
}
