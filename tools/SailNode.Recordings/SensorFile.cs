using System.Numerics;
using SailNode.Recordings.Files;
using SailNode.Recordings.Meaning;
using SailNode.Recordings.Repair;
using SailNode.Recordings.Tables;

namespace SailNode.Recordings;

/// <summary>Turns one file into samples, one for each row. Its header and units are worked out once, when first needed.</summary>
internal sealed class SensorFile
{
    private readonly Lazy<ITable> _table;
    private readonly Lazy<Interpretation> _meaning;

    public SensorFile(InputFile file, Sensor sensor, ReadOptions options)
    {
        File = file;
        _table = new(() => ITable.Open(file, sensor, options));
        _meaning = new(() => new Interpretation(file.Path, Table, options));
    }

    public InputFile File { get; }

    public ITable Table => _table.Value;

    public Interpretation Meaning => _meaning.Value;

    public Reading Open(double origin) => new(this, origin);

    /// <summary>One pass over the file.</summary>
    internal sealed class Reading : IDisposable
    {
        private readonly SensorFile _file;
        private readonly IEnumerator<Row> _rows;
        private readonly Timeline _timeline;
        private readonly Channel? _acceleration;
        private readonly Channel? _turn;
        private Row _next;
        private bool? _hasNext;
        private bool _awaitsSensor;
        private string _label = "";

        public Reading(SensorFile file, double origin)
        {
            Interpretation meaning = file.Meaning;
            _file = file;
            _rows = file.Table.Rows(Tally).GetEnumerator();
            _timeline = new Timeline(meaning.Clock, origin, Tally);
            _acceleration = meaning.Acceleration is { } acceleration ? Channel.OfAcceleration(acceleration.Unit, meaning.FirstAcceleration) : null;
            _turn = meaning.Turn is { } turn ? Channel.OfTurn(turn.Unit) : null;
            _awaitsSensor = meaning.Format == Format.PhysicsToolbox;
        }

        public Tally Tally { get; } = new();

        /// <summary>Where the latest sample is from.</summary>
        public long Line { get; private set; }

        public int Captures => _timeline.Captures;

        public bool TryRead(out Sample sample)
        {
            if (!(_hasNext ??= Advance()))
            {
                sample = default;
                return false;
            }

            Row row = _next;
            _hasNext = Advance();
            Line = row.Line;
            _awaitsSensor = _awaitsSensor && row.Acceleration == Vector3.Zero;
            double time = _timeline.Place(row, _hasNext.Value ? _next.Time : double.NaN);
            sample = new Sample(
                time,
                _acceleration?.Convert(_awaitsSensor ? new Vector3(float.NaN) : row.Acceleration, time, Line) ?? default,
                _turn?.Convert(row.Turn, time, Line) ?? default,
                _label = row.IsBroken ? _label : row.Label);
            if (_acceleration?.WasMissing == true || _turn?.WasMissing == true)
            {
                Tally.Add(row.IsBroken ? Flaw.BrokenRow : _awaitsSensor ? Flaw.OpeningZeros : Flaw.MissingValue, Line);
            }
            else if (_acceleration?.WasOutOfRange == true || _turn?.WasOutOfRange == true)
            {
                Tally.Add(Flaw.OutOfRange, Line);
            }

            return true;
        }

        /// <summary>What was wrong with the rows; call it once, after the last.</summary>
        public IEnumerable<Finding> Finish()
        {
            _acceleration?.Finish(Tally);
            _turn?.Finish(Tally);
            return Tally.Findings(_file.File.Path, _file.Table.PlaceName);
        }

        public void Dispose() => _rows.Dispose();

        private bool Advance()
        {
            bool found = _rows.MoveNext();
            _next = _rows.Current;
            return found;
        }
    }
}
