using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using SailNode.Recordings;

namespace SailNode.Hub.Mqtt;

/// <summary>Where an MQTT broker is, and how to log in. No message quotes the URL, since it may hold a password.</summary>
internal sealed class Broker
{
    private readonly Uri _url;
    private readonly string _user;
    private readonly string? _password;
    private readonly X509Certificate2Collection? _authorities;

    /// <param name="url"><c>mqtt://</c> or <c>mqtts://</c>, then <c>[user[:password]@]host[:port]</c>.</param>
    /// <param name="password">Used if the URL has none.</param>
    /// <param name="authorityFile">Certificates in PEM, to be trusted in place of the system's.</param>
    /// <exception cref="InputException">One of them cannot be used.</exception>
    public Broker(string url, string? password = null, string? authorityFile = null)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out Uri? parsed)
            || parsed is not { Scheme: "mqtt" or "mqtts", Host: not "", Port: not 0, PathAndQuery: "" or "/", Fragment: "" })
        {
            throw new InputException("the broker must be given as mqtt://[USER@]HOST[:PORT], or with mqtts:// for TLS");
        }

        string[] login = [.. parsed.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        HasPasswordInUrl = login.Length == 2;
        (_url, _user, _password) = (parsed, login[0], HasPasswordInUrl ? login[1] : password);
        if (_password is not null && _user.Length == 0)
        {
            throw new InputException("a password for the broker needs a user: mqtts://USER@HOST");
        }

        if (authorityFile is not null)
        {
            _authorities = UsesTls ? ReadAuthorities(authorityFile) : throw new InputException("a CA file is for TLS, so the broker must be given as mqtts://");
        }
    }

    public bool HasPasswordInUrl { get; }

    public bool SendsPasswordInClear => _password is not null && !UsesTls && !_url.IsLoopback;

    private bool UsesTls => _url.Scheme == "mqtts";

    private int Port => _url.Port > 0 ? _url.Port : UsesTls ? 8883 : 1883;

    public override string ToString() => $"{_url.Scheme}://{_url.Host}:{Port}";

    public MqttClientOptionsBuilder ClientOptions()
    {
        var options = new MqttClientOptionsBuilder()
            // Closing then discards what is unsent, such as a command that is late by now.
            .WithTcpServer(tcp => tcp.LingerState = new LingerOption(true, 0))
            .WithTlsOptions(new MqttClientTlsOptions
            {
                UseTls = UsesTls,
                TargetHost = _url.IdnHost,
                TrustChain = _authorities,

                // An alarm must not depend on a revocation list being in reach.
                RevocationMode = X509RevocationMode.NoCheck,
            })
            .WithEndPoint(new DnsEndPoint(_url.IdnHost, Port));
        return _user.Length == 0 ? options : options.WithCredentials(_user, _password);
    }

    private static X509Certificate2Collection ReadAuthorities(string path)
    {
        X509Certificate2Collection certificates = [];
        try
        {
            certificates.ImportFromPemFile(File.Exists(path) ? path : throw new InputException(path, "no such CA file"));
        }
        catch (CryptographicException)
        {
            throw new InputException(path, "a certificate in it is damaged");
        }

        return certificates.Count > 0 ? certificates : throw new InputException(path, "holds no certificate in PEM form");
    }
}
