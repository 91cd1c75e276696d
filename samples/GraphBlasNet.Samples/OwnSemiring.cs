using GraphBlasNet.Algebra;
using GraphBlasNet.Algebra.Operators;

namespace GraphBlasNet.Samples;

/// <summary>
/// Which vehicles can get from the depot to each place? A road lets a set of vehicles pass. Along a route the sets intersect, and
/// over several routes they unite, so this is a search in the semiring of union and intersection.
/// </summary>
internal static class OwnSemiring
{
    [Flags]
    private enum Vehicles
    {
        None = 0,
        Bicycle = 1,
        Van = 2,
        Lorry = 4,
        All = Bicycle | Van | Lorry,
    }

    public static void Run()
    {
        string[] places = ["depot", "bridge", "park", "old town", "harbour"];
        using var roads = new SparseMatrix<int>(places.Length, places.Length)
        {
            [0, 1] = (int)(Vehicles.Van | Vehicles.Lorry),
            [0, 2] = (int)Vehicles.Bicycle,
            [1, 3] = (int)(Vehicles.Bicycle | Vehicles.Van),
            [2, 3] = (int)Vehicles.All,
            [1, 4] = (int)Vehicles.All,
        };

        var semiring = Semiring<int>.Create<Union, Intersection>();
        using var arriving = new SparseVector<int>(places.Length) { [0] = (int)Vehicles.All };
        for (var step = 1; step < places.Length; step++)
            arriving[.., accumulate: semiring.Add.Op] = arriving.Multiply(roads, semiring);

        foreach (var (place, vehicles) in arriving)
            Console.WriteLine($"{places[place]}: {(Vehicles)vehicles}");
    }

    private readonly struct Union : IMonoid<int>
    {
        public static int Identity => 0;

        public static int Invoke(int left, int right) => left | right;
    }

    private readonly struct Intersection : IBinaryOperator<int>
    {
        public static int Invoke(int left, int right) => left & right;
    }
}
