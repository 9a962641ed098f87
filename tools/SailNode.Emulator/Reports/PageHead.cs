namespace SailNode.Emulator.Reports;

/// <summary>The start of an HTML report, which needs no other file and runs no script.</summary>
internal static class PageHead
{
    public static string Of(string title, string style) => $$"""
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{{title}}</title>
        <style>
        body { font: 15px/1.4 system-ui, sans-serif; margin: 1.5rem; color: #1c2530; background: #fff; }
        {{style}}
        </style>
        <h1>{{title}}</h1>

        """;
}
