namespace Satchel.Policies;

/// <summary>A built-in policy that learns something of its own, which a snapshot must therefore hold.</summary>
internal interface IStatefulPolicy : IPolicy
{
    void Save(BinaryWriter writer);

    void Restore(BinaryReader reader);
}
