using SailNode.Firmware.Link;
using SailNode.Firmware.Models;
using SailNode.Firmware.Ports;
using SailNode.Firmware.Recognition;

namespace SailNode.Firmware.Storage;

/// <summary>The stored models, and the recognisers that are made from them.</summary>
internal sealed class ModelShelf
{
    private readonly IStorage _storage;
    private readonly NodeRole _role;
    private readonly IRecognitionSink _sink;

    // A bit for each kind whose file is there but cannot be used.
    private int _unusable;

    /// <summary>Leaves out a model that cannot be used, so that the others, the button and the link still work.</summary>
    public ModelShelf(IStorage storage, NodeRole role, IRecognitionSink sink)
    {
        _storage = storage;
        _role = role;
        _sink = sink;
        byte[]?[] models = ReadAll();
        try
        {
            Recognisers = Make(models);
        }
        catch (ModelException)
        {
            DropUnusable(models);
            Recognisers = Make(models);
        }

        NoteChecksums(models);
    }

    public RecogniserSet Recognisers { get; private set; }

    /// <summary>For each kind in order, the checksum of the model in use, or 0.</summary>
    public int[] Checksums { get; } = new int[ModelFiles.Kinds];

    public bool HasUnusableModel => _unusable != 0;

    /// <summary>Stores the model only once its recogniser has been made, and uses it only once it has been stored.</summary>
    /// <exception cref="ModelException">The model cannot be used or stored, and nothing has changed.</exception>
    public void Install(byte[] model)
    {
        int kind = (int)new ModelReader(model).Kind;
        if (kind < 1 || kind > ModelFiles.Kinds)
        {
            throw new ModelException("the firmware has no recogniser for this kind of model");
        }

        byte[]?[] models = ReadAll();
        models[kind - 1] = model;
        for (int i = 0; i < models.Length; i++)
        {
            // A read fails when memory is short, and going on would switch that recogniser off unnoticed.
            if (models[i] == null && Checksums[i] != 0)
            {
                throw new ModelException("the node could not read its other models; flash it instead");
            }
        }

        RecogniserSet recognisers = Make(models);
        if (!SafeFiles.TryWrite(_storage, ModelFiles.NameOf(kind), model))
        {
            throw new ModelException("the node could not store the model");
        }

        Recognisers = recognisers;
        _unusable &= ~(1 << (kind - 1));
        NoteChecksums(models);
    }

    private byte[]?[] ReadAll()
    {
        var models = new byte[]?[ModelFiles.Kinds];
        for (int i = 0; i < models.Length; i++)
        {
            byte[]? file = ((_unusable >> i) & 1) == 0 ? SafeFiles.Read(_storage, ModelFiles.NameOf(i + 1)) : null;
            models[i] = file != null && file.Length > ModelFiles.PlaceholderBytes ? file : null;
        }

        return models;
    }

    private RecogniserSet Make(byte[]?[] models)
    {
        int count = 0;
        foreach (byte[]? model in models)
        {
            count += model == null ? 0 : 1;
        }

        var present = new byte[count][];
        count = 0;
        foreach (byte[]? model in models)
        {
            if (model != null)
            {
                present[count++] = model;
            }
        }

        return new RecogniserSet(present, new RecognitionContext(_role, _sink), new RecogniserFactory());
    }

    private void DropUnusable(byte[]?[] models)
    {
        for (int i = 0; i < models.Length; i++)
        {
            try
            {
                Make(new[] { models[i] });
            }
            catch (ModelException)
            {
                models[i] = null;
                _unusable |= 1 << i;
            }
        }
    }

    private void NoteChecksums(byte[]?[] models)
    {
        for (int i = 0; i < models.Length; i++)
        {
            byte[]? model = models[i];
            Checksums[i] = model == null ? 0 : Bytes.Int32At(model, model.Length - ModelReader.ChecksumBytes);
        }
    }
}
