namespace SailNode.Firmware.Link.Wire;

/// <summary>The top bit marks the hub's packets, so none can be reflected to its sender. The numbers never change.</summary>
public enum PacketType
{
    None = 0,
    Hello = 0x01,
    Events = 0x02,
    Heartbeat = 0x03,
    Summary = 0x04,
    Samples = 0x05,
    SelfTestResult = 0x06,
    ModelStatus = 0x07,

    Welcome = 0x81,
    Ack = 0x82,
    Stream = 0x83,
    SelfTest = 0x84,
    ModelPart = 0x85,
}
