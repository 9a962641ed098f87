using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Firmware.Link.Wire;

namespace SailNode.Hub.Storage;

/// <summary>The paired nodes, their keys, and the conditions that have been reported for them.</summary>
internal sealed class NodeTable(Database database)
{
    public List<(NodeHealth Node, byte[] Key)> All() => database.Rows(
        "SELECT name, id, role, wearer, last_seen, silent, condition, key FROM nodes ORDER BY name",
        row => (new NodeHealth(row.GetString(0), row.GetInt32(1), (NodeRole)row.GetInt32(2), row.TextOrNull(3))
        {
            LastSeen = row.TimeOrNull(4),
            IsSilent = row.GetBoolean(5),
            Condition = (NodeCondition)row.GetInt32(6),
        }, row.GetFieldValue<byte[]>(7)));

    public int Add(NodeFile node, string? wearer) =>
        database.Execute("INSERT INTO nodes (id, name, role, wearer, key) VALUES (?1, ?2, ?3, ?4, ?5)", node.Id, node.Name, (int)node.Role, wearer, node.Key);

    public bool Remove(string name) => database.Execute("DELETE FROM nodes WHERE name = ?1", name) > 0;

    public void Update(NodeHealth node)
    {
        database.Begin();
        database.Execute("UPDATE nodes SET last_seen = ?2, silent = ?3, condition = ?4 WHERE id = ?1", node.Id, node.LastSeen, node.IsSilent, (int)node.Condition);
    }
}
