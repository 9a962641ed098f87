using Microsoft.Data.Sqlite;
using SailNode.Recordings;

namespace SailNode.Hub.Storage;

/// <summary>One connection to hub.db, with its statements prepared once. Not thread-safe.</summary>
internal sealed class Database : IDisposable
{
    public const string FileName = "hub.db";
    private const int SchemaVersion = 1;
    private const int ApplicationId = ('S' << 24) | ('H' << 16) | ('U' << 8) | 'B';

    private const string Schema = """
        CREATE TABLE nodes (
            id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, role INTEGER NOT NULL, wearer TEXT, key BLOB NOT NULL,
            last_seen INTEGER, silent INTEGER NOT NULL DEFAULT 0, condition INTEGER NOT NULL DEFAULT 0) STRICT;
        CREATE TABLE events (
            id INTEGER PRIMARY KEY AUTOINCREMENT, node TEXT NOT NULL, time INTEGER NOT NULL, type TEXT NOT NULL, label TEXT NOT NULL,
            code INTEGER NOT NULL, start REAL NOT NULL, t REAL NOT NULL, confidence REAL NOT NULL, count INTEGER NOT NULL,
            source TEXT, detail TEXT, uid INTEGER, shown INTEGER NOT NULL) STRICT;
        CREATE UNIQUE INDEX events_by_uid ON events (node, uid) WHERE uid IS NOT NULL;
        CREATE INDEX events_by_time ON events (time);
        CREATE INDEX events_by_type ON events (node, type, shown);
        CREATE TABLE alarms (
            event INTEGER PRIMARY KEY REFERENCES events (id), node TEXT NOT NULL,
            cancelled_at INTEGER, acknowledged_at INTEGER, acknowledged_by TEXT) STRICT;
        CREATE INDEX open_alarms ON alarms (node) WHERE acknowledged_at IS NULL;
        """;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _statements = [];
    private readonly string _path;
    private bool _waitsForDisk;

    private Database(string path)
    {
        _path = path;
        _connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Mode = SqliteOpenMode.ReadWrite, Pooling = false, DefaultTimeout = 10 }.ToString());
    }

    public bool IsInTransaction { get; private set; }

    /// <summary>Changes whenever another connection commits.</summary>
    public long DataVersion => Number("PRAGMA data_version");

    public static Database Open(string home, bool create)
    {
        string path = Path.GetFullPath(Path.Join(home, FileName));
        if (File.Exists(home))
        {
            throw new InputException(home, "is a file, and a hub's home is a folder");
        }

        if (!File.Exists(path))
        {
            CreateOwnerOnly(create ? path : throw new InputException(home, "no hub has its state here; `sailnode pair` starts one"));
        }

        var database = new Database(path);
        try
        {
            database.Guard(database.Prepare);
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>The values go to the parameters ?1, ?2 and so on.</summary>
    /// <returns>How many rows it changed.</returns>
    public int Execute(string sql, params object?[] values) => Guard(() => Bind(sql, values).ExecuteNonQuery());

    /// <returns>The first value of the first row; 0 when there is none.</returns>
    public long Number(string sql, params object?[] values) => Guard(() => Bind(sql, values).ExecuteScalar() as long? ?? 0);

    public List<T> Rows<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values) => Guard(() =>
    {
        using SqliteDataReader reader = Bind(sql, values).ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    });

    /// <summary>Starts a transaction, unless one that will do is under way.</summary>
    /// <param name="outlastsPowerCut">Whether its commit waits for the disk. Either way it outlasts the process.</param>
    public void Begin(bool outlastsPowerCut = true)
    {
        if (outlastsPowerCut != _waitsForDisk && (outlastsPowerCut || !IsInTransaction))
        {
            Commit();
            WaitForDisk(outlastsPowerCut);
        }

        if (!IsInTransaction)
        {
            Execute("BEGIN IMMEDIATE");
            IsInTransaction = true;
        }
    }

    public void Commit()
    {
        if (IsInTransaction)
        {
            Execute("COMMIT");
            IsInTransaction = false;
        }
    }

    public void RollBack()
    {
        IsInTransaction = false;

        // After some errors SQLite has rolled back by itself.
        if (SQLitePCL.raw.sqlite3_get_autocommit(_connection.Handle) == 0)
        {
            Execute("ROLLBACK");
        }
    }

    public T Transact<T>(Func<T> change)
    {
        Begin();
        try
        {
            T result = change();
            Commit();
            return result;
        }
        finally
        {
            RollBack();
        }
    }

    public void Dispose()
    {
        _statements.Values.ToList().ForEach(statement => statement.Dispose());
        _connection.Dispose();
    }

    /// <summary>The file holds the nodes' keys. SQLite gives its side files the same permissions.</summary>
    private static void CreateOwnerOnly(string path)
    {
        string folder = Path.GetDirectoryName(path)!;
        var options = new FileStreamOptions { Mode = FileMode.OpenOrCreate, Access = FileAccess.Write, Share = FileShare.ReadWrite };
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(folder);
        }
        else
        {
            Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        new FileStream(path, options).Dispose();
    }

    private int Prepare()
    {
        _connection.Open();
        if (Number("SELECT count(*) FROM sqlite_schema") == 0)
        {
            Execute("PRAGMA journal_mode = WAL");
            Transact(() => Number("SELECT count(*) FROM sqlite_schema") == 0
                ? Execute($"{Schema} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {SchemaVersion};")
                : 0);
        }

        if (Number("PRAGMA application_id") != ApplicationId)
        {
            throw new InputException(_path, "not a SailNode hub's database");
        }

        if (Number("PRAGMA user_version") is > SchemaVersion and var version)
        {
            throw new InputException(_path, $"the database has schema version {version}, newer than this release can read; update SailNode");
        }

        return WaitForDisk(true);
    }

    // This pragma acts when it is prepared, so it cannot be kept like the other statements.
    private int WaitForDisk(bool waits)
    {
        using var pragma = new SqliteCommand(waits ? "PRAGMA synchronous = FULL" : "PRAGMA synchronous = NORMAL", _connection);
        int result = Guard(pragma.ExecuteNonQuery);
        _waitsForDisk = waits;
        return result;
    }

    private SqliteCommand Bind(string sql, object?[] values)
    {
        if (!_statements.TryGetValue(sql, out SqliteCommand? statement))
        {
            _statements[sql] = statement = new SqliteCommand(sql, _connection);
            statement.Parameters.AddRange(Enumerable.Range(1, values.Length).Select(number => new SqliteParameter { ParameterName = $"?{number}" }));
        }

        for (int i = 0; i < values.Length; i++)
        {
            statement.Parameters[i].Value = values[i] is DateTimeOffset time ? time.ToUnixTimeMilliseconds() : values[i] ?? DBNull.Value;
        }

        return statement;
    }

    private T Guard<T>(Func<T> use)
    {
        try
        {
            return use();
        }
        catch (SqliteException error)
        {
            throw new IOException($"{_path}: {error.Message}");
        }
    }
}
