using System.Text.Json.Nodes;
using SailNode.Cli;
using SailNode.Cli.Flashing;
using SailNode.Emulator.Nodes;
using SailNode.Firmware;
using SailNode.Recordings;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Flashing;

[TestClass]
public sealed class FlashTests
{
    private const string Matching = "1549C856";
    private static readonly Terminal Silent = new(TextReader.Null, TextWriter.Null, TextWriter.Null);

    [TestMethod]
    public void ADryRunShowsEachStepAndNoSecret()
    {
        using var scratch = new Scratch();
        NodeFile node = NodeFile.Create("belt", NodeRole.Waist) with { Wifi = new("home", "hunter2hunter2", "127.0.0.1:7245"), Mounting = "+y-x+z" };
        node.Save(scratch["belt.json"]);
        string steps = Tool.Run("flash", "--board", "atom-matrix", "--port", "COM3", "--config", scratch["belt.json"], "--dry-run").Succeeded().Out;
        string[] parts = ["waist node \"belt\"", "axes +y+x-z", "--target ESP32_PICO", "--baud 115200", "--devicedetails", "board (", "--deploy", "BMI270"];
        Array.ForEach(parts, part => Assert.Contains(part, steps));
        Assert.DoesNotContain("hunter2", steps);
        Assert.DoesNotContain(Convert.ToBase64String(node.Key), steps);
    }

    [TestMethod]
    public void AWaistNodeWithoutAFallModelIsWarnedOf()
    {
        using var scratch = new Scratch();
        NodeFile.Create("belt", NodeRole.Waist).Save(scratch["belt.json"]);
        string[] flash = ["flash", "--board", "atom-matrix", "--port", "COM3", "--config", scratch["belt.json"], "--dry-run", "--model", "activity"];
        Assert.Contains("will not detect falls", Tool.Run(flash).Succeeded().Error);
        Assert.DoesNotContain("falls", Tool.Run([.. flash, "--model", "fall"]).Succeeded().Error);
    }

    [TestMethod]
    [DataRow("--board uno --port COM3", "m5stickc-plus2")]
    [DataRow("--board atoms3", "--port")]
    [DataRow("--board atoms3 --port COM3 --nanoff nowhere", "--nanoff takes the path")]
    [DataRow("--board atoms3 --port COM3 --runtime latest", "--runtime takes a version")]
    [DataRow("--board atoms3 --port COM3 --save-image x.bin", "installs nothing")]
    public void BadArgumentsGiveOneLine(string arguments, string cause) => Tool.Run(["flash", .. arguments.Split(' ')]).FailedWith(cause);

    [TestMethod]
    [DataRow("nanoff")]
    [DataRow("nanoclr")]
    public async Task AMissingToolComesWithTheCommandThatInstallsIt(string tool)
    {
        InputException error = await Assert.ThrowsExactlyAsync<InputException>(() =>
            new PinnedTool(tool) { Folders = [] }.FindAsync(null, (_, _) => Task.FromResult(new Outcome(1, "Run \"dotnet tool restore\"")), Silent, default));
        Assert.MatchesRegex($@"dotnet tool install --global {tool} --version \d+\.\d+\.\d+", error.Message);
    }

    [TestMethod]
    public async Task ABlankBoardGetsRuntimeFilesAndImageInThatOrder()
    {
        var board = new SimulatedNanoff { Installs = Matching, SilentAfterInstall = 2 };
        await board.FlashAsync();
        Assert.AreEqual("--devicedetails --update --devicedetails --devicedetails --devicedetails --filedeployment --deploy", string.Join(' ', board.Steps));
        CollectionAssert.AreEqual(new byte[] { 1, 2, 3 }, board.Storage[@"I:\node"]);
        CollectionAssert.AreEqual((byte[])[.. Assembly(0x1549C856, 25), 0, 0, 0, .. Assembly(0, 28)], board.Image);
    }

    [TestMethod]
    public async Task AMatchingRuntimeIsKept()
    {
        var board = new SimulatedNanoff { Checksum = Matching };
        await board.FlashAsync();
        Assert.DoesNotContain("--update", board.Steps);
        Assert.IsNotNull(board.Image);
    }

    [TestMethod]
    public async Task AWrongChecksumStopsBeforeTheFirmwareAndNamesTheRemedy()
    {
        var board = new SimulatedNanoff { Installs = "445C7AF9" };
        InputException error = await Assert.ThrowsExactlyAsync<InputException>(board.FlashAsync);
        Assert.Contains("mscorlib has checksum 0x445C7AF9, not 0x1549C856", error.Message);
        Assert.Contains("--runtime", error.Message);
        Assert.IsNull(board.Image);
    }

    [TestMethod]
    public async Task AFileThatWasNotWrittenFailsAlthoughNanoffExitsWithZero()
    {
        var board = new SimulatedNanoff { Checksum = Matching, IsFull = true };
        Assert.Contains("copy every file", (await Assert.ThrowsExactlyAsync<InputException>(board.FlashAsync)).Message);
        Assert.IsNull(board.Image);
    }

    private static byte[] Assembly(uint checksum, int length) => [.. "NFMRK1"u8, .. new byte[14], .. BitConverter.GetBytes(checksum), .. Enumerable.Repeat((byte)7, length - 24)];

    /// <summary>Answers in the words of nanoff 2.5.</summary>
    private sealed class SimulatedNanoff
    {
        public string? Checksum { get; set; }

        public string? Installs { get; init; }

        public int SilentAfterInstall { get; set; }

        public bool IsFull { get; init; }

        public List<string> Steps { get; } = [];

        public Dictionary<string, byte[]> Storage { get; } = [];

        public byte[]? Image { get; private set; }

        public async Task FlashAsync()
        {
            using var scratch = new Scratch();
            File.WriteAllBytes(scratch["mscorlib.pe"], Assembly(0x1549C856, 25));
            File.WriteAllBytes(scratch["SailNode.Dsp.pe"], Assembly(0, 28));
            var nanoff = new Nanoff(new Invocation("nanoff"), BoardProfile.Load("atoms3"), "COM3", null) { Restart = TimeSpan.Zero };
            var image = new FirmwareImage([scratch["mscorlib.pe"], scratch["SailNode.Dsp.pe"]]);
            await nanoff.InstallAsync(image, new Dictionary<string, byte[]> { ["node"] = [1, 2, 3] }, scratch.Folder, (call, _) => Task.FromResult(Answer(call.Arguments)), Silent, default);
        }

        private Outcome Answer(string[] arguments)
        {
            Steps.Add(arguments.First(argument => argument != "--nanodevice"));
            switch (Steps[^1])
            {
                case "--update":
                    Checksum = Installs;
                    return new Outcome(0, "");
                case var _ when Checksum is null || SilentAfterInstall-- > 0:
                    return new Outcome(209, "Error E2001");
                case "--devicedetails":
                    return new Outcome(0, $"Native Assemblies:\n  mscorlib v100.5.0.24, checksum 0x{Checksum}\n  System.Math v100.0.5.5, checksum 0x9F9E2A7E");
                case "--filedeployment":
                    JsonNode file = JsonNode.Parse(File.ReadAllText(arguments[1]))!["Files"]![0]!;
                    Storage[$"{file["DestinationFilePath"]}"] = File.ReadAllBytes($"{file["SourceFilePath"]}");
                    return new Outcome(0, $"Deploying file {file["SourceFilePath"]} to {file["DestinationFilePath"]}...{(IsFull ? "\nError deploying content file" : "OK")}");
                default:
                    Image = File.ReadAllBytes(arguments[Array.IndexOf(arguments, "--image") + 1]);
                    return new Outcome(0, "Deploying managed application...OK\nRebooting...OK");
            }
        }
    }
}
