using System.Numerics;
using SailNode.Recordings.Repair;
using SailNode.Recordings.Tables;

namespace SailNode.Recordings.Meaning;

/// <summary>Works out a table's clock and units, reading only as many rows as that takes.</summary>
internal sealed class Interpretation
{
    /// <summary>Enough to see the step of a clock, and that a file keeps to its format's units.</summary>
    private const int FewRows = 40;

    /// <summary>Enough to see an Arduino capture end, and to take a unit from the data.</summary>
    private const int ManyRows = 200;

    /// <summary>Whether deg/s or rad/s, a turn rate below this is stillness.</summary>
    private const float NegligibleTurn = 0.05f;

    private readonly string _path;
    private readonly Survey _survey;
    private readonly List<Finding> _findings = [];

    /// <summary>False once the acceleration has shown that the file does not keep to its format's units.</summary>
    private bool _keepsToFormat = true;

    public Interpretation(string path, ITable table, ReadOptions options)
    {
        (_path, Table, Options, Format) = (path, table, options, Format.Of(table));
        var tally = new Tally();
        using IEnumerator<Row> rows = table.Rows(tally).GetEnumerator();
        var head = new Row[Format == Format.Own ? FewRows : ManyRows];
        int length = 0, broken = 0, whole = 0;
        for (; length < head.Length && rows.MoveNext(); length++)
        {
            head[length] = rows.Current;
            broken += head[length].IsBroken ? 1 : 0;
            whole += Row.IsWhole(head[length].Acceleration) ? 1 : 0;
        }

        if (length == 0 || broken * 2 > length)
        {
            throw Error(length == 0 ? "has a header but no rows of numbers" : $"most rows do not have the header's {table.Columns.All.Length} cells{Example(tally)}");
        }

        Clock = Clock.Of(this, head.AsSpan(0, length));
        _survey = new Survey(Clock.Step);
        for (int index = 0; index < length; index++)
        {
            _survey.Add(head[index]);
        }

        for (long count = 0; (count % FewRows != 0 || !IsSettled()) && rows.MoveNext(); count++)
        {
            _survey.Add(rows.Current);
        }

        if (table.Columns.Acceleration is { } axes)
        {
            if (_survey.Accelerations == 0 && whole == 0)
            {
                throw Error($"no row has numbers in the columns {Names(axes)}{Example(tally)}");
            }

            Acceleration = ChooseAcceleration(axes);
        }

        Turn = _survey.Turns > 0 ? ChooseTurn(table.Columns.Turn!) : null;
    }

    public ITable Table { get; }

    public ReadOptions Options { get; private set; }

    public Format Format { get; }

    public Clock Clock { get; }

    public Choice? Acceleration { get; }

    public Choice? Turn { get; }

    public Vector3 FirstAcceleration => _survey.FirstAcceleration;

    public IReadOnlyList<Finding> Findings => _findings;

    public InputException Error(string cause) => new(_path, cause);

    public void Note(string kind, string message) => _findings.Add(new Finding(_path, kind, message));

    private static string Example(Tally tally) => tally.FirstBadRow is null ? "" : $"; {tally.FirstBadRow}";

    private static string Names(Column[] axes) => string.Join(", ", axes.Select(axis => axis.Name));

    private static Unit? Stated(Column[] axes) => axes[0].Unit ?? axes[1].Unit ?? axes[2].Unit;

    private static bool Differ(Unit one, Unit other) => Math.Abs(one.Scale / other.Scale) is < 0.5 or > 2;

    private bool IsSettled()
    {
        (Column[]? acceleration, Column[]? turn) = (Table.Columns.Acceleration, Table.Columns.Turn);
        bool isUsual = Format.Acceleration is { } usual && _survey.TypicalAcceleration * usual.Scale < 2;

        // A start near 9.8 can only be gravity in m/s²; whether one near 1 is g takes the whole file to tell.
        Unit? plain = _survey.GravityUnit == Unit.MetresPerSecondSquared ? Unit.MetresPerSecondSquared : null;
        bool knowsAcceleration = acceleration is null
            || (_survey.Accelerations >= (isUsual ? FewRows : ManyRows) && (Stated(acceleration) ?? Options.AccelerationUnit ?? Format.Acceleration ?? plain) is not null);
        bool knowsTurn = turn is null
            || (_survey.Turns > 0 && (acceleration is null || (Stated(turn) ?? Options.TurnUnit ?? _survey.TurnUnit(Format.Turn == Unit.DegreesPerSecond)) is not null));
        return knowsAcceleration && knowsTurn;
    }

    private Choice ChooseAcceleration(Column[] axes)
    {
        // Without gravity as a yardstick, 1 m/s² and 1 g look alike.
        bool lacksGravity = (axes[0].Sensor == Sensor.Linear && Table.Columns.Gravity is null) || Format == Format.SensorLogger;
        Unit? shown = lacksGravity ? null : _survey.AccelerationUnit;
        Unit? flag = Options.AccelerationUnit;
        string size = $"{_survey.TypicalAcceleration:G3}";
        if (Stated(axes) is { } stated)
        {
            bool contradicted = shown is not null && _survey.GravityUnit == shown && Differ(stated, shown);
            return flag is not null && (contradicted || flag.Scale == -stated.Scale) ? new Choice(flag, "--accel-unit")
                : contradicted ? throw Error($"the header gives acceleration in {stated.Name}, but values around {size} look like {shown!.Name}; pass --accel-unit with the right one")
                : new Choice(stated, UnitBasis.Header);
        }

        if (flag is not null && shown is not null && Differ(flag, shown))
        {
            if (Format != Format.Own || shown != Unit.G)
            {
                Note("acceleration unit", $"it is read in {flag.Name} as --accel-unit says, but values around {size} look like {shown.Name}");
                return new Choice(flag, "--accel-unit");
            }

            // The flags are meant for other files on the same command line.
            Note("flags ignored", "it is plainly in SailNode's own units, so --accel-unit and --gyro-unit are not applied to it");
            (Options, flag) = (Options with { TurnUnit = null }, null);
        }

        Unit? usual = Format.Acceleration;
        _keepsToFormat = usual is null || (flag ?? shown) is not { } known || !Differ(known, usual);
        if (flag is not null)
        {
            return new Choice(flag, "--accel-unit");
        }

        if (!_keepsToFormat)
        {
            Note("acceleration unit", $"{Names(axes)} should be in {usual!.Name}, but values around {size} are plainly {shown!.Name} and are read so; pass --accel-unit if that is wrong");
        }
        else if (usual is not null && _survey.TypicalAcceleration * usual.Scale < 5)
        {
            return Format == Format.PhysicsToolbox && Table.Columns.Has("gftotal") ? FromIPhone(usual) : new Choice(usual, UnitBasis.Format);
        }

        return new Choice(
            shown ?? throw Error($"cannot tell the unit of {Names(axes)}, whose size is around {size}; pass --accel-unit g, mg or m/s2, or the raw counts per g, such as --accel-unit 4096"),
            UnitBasis.Data);
    }

    private Choice FromIPhone(Unit unit)
    {
        Note("reversed acceleration", "gFTotal marks the iOS app, whose acceleration points the other way, so it is reversed; pass --accel-unit g to keep it");
        return new Choice(unit.Negated(), UnitBasis.Format);
    }

    private Choice ChooseTurn(Column[] axes)
    {
        if ((Stated(axes) ?? Options.TurnUnit) is { } given)
        {
            return new Choice(given, Stated(axes) is null ? "--gyro-unit" : UnitBasis.Header);
        }

        Unit? usual = _keepsToFormat ? Format.Turn : null;
        Unit? shown = Acceleration?.Unit.IsCounts == true ? null : _survey.TurnUnit(usual == Unit.DegreesPerSecond);
        if (usual is not null && (shown is null || shown == usual))
        {
            return new Choice(usual, UnitBasis.Format);
        }

        if (shown is not null && Format.Turn is { } expected && shown != expected)
        {
            Note("turn rate unit", $"{Names(axes)} should be in {expected.Name}, but they are plainly {shown.Name} and are read so; pass --gyro-unit if that is wrong");
        }

        return new Choice(
            shown ?? (_survey.PeakTurn < NegligibleTurn ? Unit.DegreesPerSecond : null)
                ?? throw Error($"cannot tell the unit of {Names(axes)}, which reach {_survey.PeakTurn:G3}; pass --gyro-unit deg/s or rad/s, or the raw counts per deg/s, such as --gyro-unit 16.4"),
            UnitBasis.Data);
    }

    /// <summary>A unit, and where it is known from.</summary>
    internal sealed record Choice(Unit Unit, string From)
    {
        public UnitBasis Basis => new(Unit.Name, From);
    }
}
