using System.Numerics;

namespace SailNode.Recordings.Repair;

/// <summary>Notices a recording from which gravity was removed: it often reads next to nothing, which a worn sensor does only in free fall.</summary>
internal sealed class GravityWatch
{
    private const float Little = 0.3f;

    private Vector3 _sum;
    private long _samples;
    private long _small;

    public bool IsRemoved => _samples > 0 && (_small * 4 > _samples * 3 || (_small * 8 > _samples && _sum.Length() < Little * _samples));

    public void Add(Vector3 acceleration)
    {
        _sum += acceleration;
        _samples++;
        _small += acceleration.LengthSquared() < Little * Little ? 1 : 0;
    }
}
