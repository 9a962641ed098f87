using Spectre.Console;

namespace SailNode.Cli;

/// <summary>The tool's one look for tables: names on the left, figures on the right, and no markup in any cell.</summary>
internal static class Tables
{
    public static Table Of(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Table().Border(TableBorder.Rounded);
        foreach (string heading in headings)
        {
            table.AddColumn(new TableColumn(new Text(heading, new Style(decoration: Decoration.Bold))).Alignment(table.Columns.Count == 0 ? Justify.Left : Justify.Right));
        }

        foreach (IEnumerable<string> row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        return table;
    }
}
