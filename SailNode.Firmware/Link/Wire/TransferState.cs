namespace SailNode.Firmware.Link.Wire;

/// <summary>How far a model that is being sent has come. The numbers never change.</summary>
public enum TransferState
{
    Receiving = 0,
    Installed = 1,

    /// <summary>The node has kept its old model.</summary>
    Refused = 2,
}
