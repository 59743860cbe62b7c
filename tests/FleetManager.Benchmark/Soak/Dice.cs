namespace FleetManager.Benchmark.Soak;

/// <summary>Seeded draws. Each actor in the soak has its own, so that timing cannot change what it draws.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random _random = new(seed);

    public Dice Fork() => new(_random.Next());

    public bool OneIn(int count) => _random.Next(count) == 0;

    public T Pick<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    public TimeSpan Seconds(double least, double most) =>
        TimeSpan.FromSeconds(least + (_random.NextDouble() * (most - least)));
}
