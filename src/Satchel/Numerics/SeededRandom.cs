using System.Numerics;
using System.Runtime.CompilerServices;

namespace Satchel.Numerics;

/// <summary>
/// Blackman and Vigna's xoshiro256++. <see cref="Random"/>'s own seeded stream takes 32 bits, may change between releases of
/// .NET, and cannot be restarted without allocating; a campaign restarts this one for every event.
/// </summary>
internal sealed class SeededRandom : Random
{
    private ulong _s0, _s1, _s2, _s3;

    public SeededRandom(long seed, long stream = 0)
        : base(0) => Restart(seed, stream);

    /// <summary>Starts the stream that belongs to a seed and a number, such as an event's or a run's.</summary>
    public void Restart(long seed, long stream)
    {
        ulong state = (ulong)seed;
        state = SplitMix(ref state) ^ ((ulong)stream * 0xD1342543DE82EF95);
        (_s0, _s1, _s2, _s3) = (SplitMix(ref state), SplitMix(ref state), SplitMix(ref state), SplitMix(ref state));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        ulong s0 = _s0, s1 = _s1, s2 = _s2 ^ s0, s3 = _s3 ^ s1;
        ulong result = BitOperations.RotateLeft(s0 + _s3, 23) + s0;
        (_s0, _s1, _s2, _s3) = (s0 ^ s3, s1 ^ s2, s2 ^ (s1 << 17), BitOperations.RotateLeft(s3, 45));
        return result;
    }

    public override double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    public override int Next() => Next(int.MaxValue);

    public override int Next(int maxValue) => Next(0, maxValue);

    public override int Next(int minValue, int maxValue) => (int)NextInt64(minValue, maxValue);

    public override long NextInt64() => NextInt64(long.MaxValue);

    public override long NextInt64(long maxValue) => NextInt64(0, maxValue);

    public override long NextInt64(long minValue, long maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);
        return minValue + (long)Math.BigMul(NextBits(), (ulong)(maxValue - minValue), out _);
    }

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref byte each in buffer)
        {
            each = (byte)(NextBits() >> 56);
        }
    }

    protected override double Sample() => NextDouble();

    private static ulong SplitMix(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
