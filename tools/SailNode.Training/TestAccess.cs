using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("SailNode.Tools.Tests")]
