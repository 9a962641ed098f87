using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using SailNode.Cli;
using SailNode.Hub.Mqtt;
using SailNode.Tools.Tests.Link;
using SailNode.Tools.Tests.Support;

namespace SailNode.Tools.Tests.Mqtt;

[TestClass]
public sealed class MqttLoginTests
{
    private const string Password = "open sesame:/é";

    [TestMethod]
    public async Task TheHubCommandLogsInOverTlsAndPrintsNoPassword()
    {
        using var scratch = new Scratch();
        using Mosquitto broker = Guarded(scratch, IPAddress.Loopback);
        using var listener = new Listener(broker);
        using var stop = new CancellationTokenSource();
        using StringWriter output = new();
        File.WriteAllText(scratch["password"], $"{Password}\r\n");
        Task<int> hub = CommandLine.RunAsync(
            ["hub", "--home", scratch["home"], "--udp", "127.0.0.1:0", "--mqtt", $"mqtts://hub@127.0.0.1:{broker.Port}", "--mqtt-ca", scratch["ca.pem"], "--mqtt-password-file", scratch["password"], "--mqtt-discovery", "off"],
            new Terminal(TextReader.Null, output, output),
            stop.Token);
        string? Status() => listener.Topics.FirstOrDefault(topic => topic.EndsWith("/status", StringComparison.Ordinal)) is { } topic ? listener[topic] : null;
        RealTime.Until(() => hub.IsCompleted || Status() == "online");
        await stop.CancelAsync();
        await hub;
        Assert.Contains($"Connected to mqtts://127.0.0.1:{broker.Port}", output.ToString());
        RealTime.Until(() => Status() == "offline");
        Assert.DoesNotContain("sesame", output + File.ReadAllText(Path.Join(scratch["home"], "mqtt.json")));
        Assert.IsEmpty(listener.Topics.Where(topic => topic.EndsWith("/config", StringComparison.Ordinal)));
    }

    [TestMethod]
    [DataRow("sesame, but wrong", "ca.pem", "127.0.0.1", "refuses the user or the password")]
    [DataRow(Password, "other.pem", "127.0.0.1", "TLS failed")]
    [DataRow(Password, "ca.pem", "127.0.0.2", "TLS failed")]
    public void AWrongPasswordAuthorityOrNameIsToldAndNothingIsSent(string password, string authority, string certified, string cause)
    {
        using var scratch = new Scratch();
        using Mosquitto broker = Guarded(scratch, IPAddress.Parse(certified));
        using X509Certificate2 other = Authority("other");
        File.WriteAllText(scratch["other.pem"], other.ExportCertificatePem());
        using var rig = new BridgedSite(broker, connect: false);
        rig.Start(new Broker($"mqtts://hub:{Uri.EscapeDataString(password)}@127.0.0.1:{broker.Port}", authorityFile: scratch[authority]));
        rig.Until(() => rig.Warnings.Any(warning => warning.Contains(cause, StringComparison.Ordinal)));
        rig.Listener.CatchUp();
        Assert.AreEqual("marker", Assert.ContainsSingle(rig.Listener.Topics));
        Assert.DoesNotContain("sesame", string.Concat(rig.Warnings));
    }

    [TestMethod]
    public void BadOptionsGiveOneLineWithoutThePassword()
    {
        using var scratch = new Scratch();
        void Refused(string cause, params string[] options)
        {
            var run = Tool.Run(["hub", "--home", scratch["home"], "--udp", "127.0.0.1:0", .. options]);
            run.FailedWith(cause);
            Assert.DoesNotContain("sesame", run.Error);
        }

        const string Url = "mqtts://hub@127.0.0.1:1";
        File.WriteAllText(scratch["text"], "sesame");
        File.WriteAllText(scratch["empty"], "");
        Refused("mqtt://", "--mqtt", "http://hub:sesame@127.0.0.1");
        Refused("mqtt://", "--mqtt", "mqtt://hub:sesame@127.0.0.1:99999");
        Refused("mqtt://", "--mqtt", "mqtt://127.0.0.1:1/sesame");
        Refused("needs a user", "--mqtt", "mqtt://127.0.0.1:1", "--mqtt-password-file", scratch["text"]);
        Refused("no such file", "--mqtt", Url, "--mqtt-password-file", "sesame");
        Refused("no password", "--mqtt", Url, "--mqtt-password-file", scratch["empty"]);
        Refused("mqtts://", "--mqtt", "mqtt://127.0.0.1:1", "--mqtt-ca", scratch["text"]);
        Refused("no certificate", "--mqtt", Url, "--mqtt-ca", scratch["text"]);
        Refused("--mqtt-discovery", "--mqtt", Url, "--mqtt-discovery", "a/#");
        Refused("needs --mqtt", "--mqtt-ca", scratch["text"]);
        foreach ((string content, string cause) in new[] { ("""{"version":2}""", "newer"), ("[", "damaged"), ("""{"version":1,"hub":"a/#","last_alarm":0,"nodes":{}}""", "letters") })
        {
            File.WriteAllText(Path.Join(scratch["home"], "mqtt.json"), content);
            Refused(cause, "--mqtt", Url);
        }
    }

    private static X509Certificate2 Authority(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    /// <summary>A broker that wants TLS and a password, with its authority in ca.pem.</summary>
    private static Mosquitto Guarded(Scratch scratch, IPAddress certified)
    {
        using X509Certificate2 authority = Authority("test authority");
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(certified);
        var request = new CertificateRequest("CN=broker", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 certificate = request.Create(authority, authority.NotBefore, authority.NotAfter, [1]);
        File.WriteAllText(scratch["ca.pem"], authority.ExportCertificatePem());
        File.WriteAllText(scratch["broker.pem"], certificate.ExportCertificatePem());
        File.WriteAllText(scratch["broker.key"], key.ExportPkcs8PrivateKeyPem());
        using var adding = Process.Start(Needs.Program("mosquitto_passwd"), ["-c", "-b", scratch["users"], "hub", Password]);
        adding.WaitForExit();
        return new Mosquitto($"cafile {scratch["ca.pem"]}\ncertfile {scratch["broker.pem"]}\nkeyfile {scratch["broker.key"]}\npassword_file {scratch["users"]}");
    }
}
