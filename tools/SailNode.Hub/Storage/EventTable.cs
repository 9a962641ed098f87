using Microsoft.Data.Sqlite;

namespace SailNode.Hub.Storage;

/// <summary>The events and alarms. A node's event that the fusion has taken over is kept, but not shown.</summary>
internal sealed class EventTable(Database database)
{
    private const string HeldMark = "held";

    // Far more than a hub stores while it holds one, and it spares the start a search of all history.
    private const int HeldWithin = 100_000;
    private const string Fields = "e.id, e.node, time, type, label, code, start, t, confidence, count, source, detail";
    private const string Select = $"SELECT {Fields} FROM events e";

    public long LastId => database.Number("SELECT max(id) FROM events");

    public bool Holds(string node, long uid) => database.Number("SELECT 1 FROM events WHERE node = ?1 AND uid = ?2", node, uid) != 0;

    /// <summary>Adds it within a transaction, which the caller commits.</summary>
    /// <param name="e">The event, whose id is ignored.</param>
    /// <param name="uid">The node's own id for it.</param>
    /// <param name="isShown">False for one that the fusion has taken over.</param>
    public long Add(HubEvent e, long? uid = null, bool isShown = true)
    {
        // A robot should not wait for the disk, and no command is still alive after a power cut.
        database.Begin(outlastsPowerCut: !e.CanExpire);
        database.Execute(
            "INSERT INTO events (node, time, type, label, code, start, t, confidence, count, source, detail, uid, shown) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13)",
            e.Node, e.Time, e.Type, e.Label, e.Code, e.Start, e.NodeTime, e.Confidence, e.Count, e.From, e.Detail, uid, isShown);
        long id = database.Number("SELECT last_insert_rowid()");
        if (e.IsAlarm)
        {
            database.Execute("INSERT INTO alarms (event, node) VALUES (?1, ?2)", id, e.Node);
        }
        else if (e.Type == EventTypes.AlarmCancelled)
        {
            database.Execute("UPDATE alarms SET cancelled_at = ?2 WHERE node = ?1 AND acknowledged_at IS NULL AND cancelled_at IS NULL", e.Node, e.Time);
        }

        return id;
    }

    public List<HubEvent> After(long id, int limit) => database.Rows($"{Select} WHERE id > ?1 AND shown ORDER BY id LIMIT ?2", Read, id, limit);

    /// <summary>In order of time and then id, from just after the given place in that order.</summary>
    public List<HubEvent> ByTime(DateTimeOffset from, long afterId, DateTimeOffset until, int limit) => database.Rows(
        $"{Select} WHERE time >= ?1 AND (time > ?1 OR id > ?2) AND time < ?3 AND shown ORDER BY time, id LIMIT ?4", Read, from, afterId, until, limit);

    public List<HubEvent> Latest(string node, string type, int limit) =>
        database.Rows($"{Select} WHERE node = ?1 AND type = ?2 AND shown = 1 ORDER BY id DESC LIMIT ?3", Read, node, type, limit);

    /// <summary>Keeps a node's event that the fusion has taken over, marked as held until <see cref="Release"/>.</summary>
    public long Hold(HubEvent e, long uid) => Add(e with { Detail = HeldMark }, uid, isShown: false);

    /// <summary>The oldest first.</summary>
    public List<HubEvent> Held() =>
        database.Rows($"{Select} WHERE id > ?1 AND NOT shown AND detail = '{HeldMark}' ORDER BY id", row => Read(row) with { Detail = null }, LastId - HeldWithin);

    public void Release(long id)
    {
        database.Begin(outlastsPowerCut: false);
        database.Execute("UPDATE events SET detail = NULL WHERE id = ?1 AND NOT shown", id);
    }

    public List<Alarm> Alarms(bool includeAcknowledged) => database.Rows(
        $"SELECT {Fields}, cancelled_at, acknowledged_at, acknowledged_by FROM alarms JOIN events e ON e.id = event WHERE ?1 OR acknowledged_at IS NULL ORDER BY event",
        row => new Alarm(Read(row), row.TimeOrNull(12), row.TimeOrNull(13), row.TextOrNull(14)),
        includeAcknowledged);

    public bool HasOpenAlarm(string node) => database.Number("SELECT 1 FROM alarms WHERE node = ?1 AND acknowledged_at IS NULL", node) != 0;

    public void Acknowledge(HubEvent alarm, string by, DateTimeOffset now)
    {
        database.Execute("UPDATE alarms SET acknowledged_at = ?2, acknowledged_by = ?3 WHERE event = ?1", alarm.Id, now, by);
        Add(new HubEvent(alarm.Node, now, EventTypes.AlarmAcknowledged, alarm.Type) { Code = (int)alarm.Id, Detail = $"alarm {alarm.Id}, by {by}" });
    }

    private static HubEvent Read(SqliteDataReader row) => new(row.GetString(1), row.TimeOrNull(2)!.Value, row.GetString(3), row.GetString(4))
    {
        Id = row.GetInt64(0),
        Code = row.GetInt32(5),
        Start = row.GetDouble(6),
        NodeTime = row.GetDouble(7),
        Confidence = row.GetDouble(8),
        Count = row.GetInt32(9),
        From = row.TextOrNull(10),
        Detail = row.TextOrNull(11),
    };
}
