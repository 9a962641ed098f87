namespace SailNode.Recordings;

/// <summary>Passes each finding on once, however often a file is read, and keeps a large folder from flooding the screen.</summary>
internal sealed class Warnings(Action<string> warn)
{
    private const int FilesOfAKind = 3;

    private readonly Dictionary<string, HashSet<string>> _files = [];

    public void Report(Finding finding)
    {
        lock (_files)
        {
            if (!_files.TryGetValue(finding.Kind, out HashSet<string>? files))
            {
                _files[finding.Kind] = files = [];
            }

            if (files.Count <= FilesOfAKind && files.Add(finding.File))
            {
                warn(files.Count <= FilesOfAKind
                    ? $"{finding.File}: {finding.Message}"
                    : $"more files have the warning \"{finding.Kind}\"; sailnode inspect shows each");
            }
        }
    }
}
