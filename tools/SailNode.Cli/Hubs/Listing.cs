using Spectre.Console;

namespace SailNode.Cli.Hubs;

/// <summary>A table of users' text, which is never read as markup.</summary>
internal static class Listing
{
    public static void Print(Terminal terminal, string whenEmpty, string[] headings, IReadOnlyList<string[]> rows)
    {
        if (rows.Count == 0)
        {
            terminal.Out.WriteLine(whenEmpty);
            return;
        }

        Table table = new Table().NoBorder().AddColumns([.. headings.Select(heading => new TableColumn(heading).PadRight(2))]);
        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        terminal.RichOut.Write(table);
    }

    public static string TimeOr(DateTimeOffset? time, string otherwise) => time is { } known ? $"{known.ToLocalTime():yyyy-MM-dd HH:mm:ss}" : otherwise;
}
