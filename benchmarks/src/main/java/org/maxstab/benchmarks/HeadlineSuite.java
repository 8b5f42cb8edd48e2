package org.maxstab.benchmarks;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Problem;

/** Runs maxstab and a peer in turn on the same work. */
final class HeadlineSuite implements Suite {
    /** Two times for the same work; the first is NaN if maxstab did not end with a proof. */
    private record Pair(double ours, double peer) {}

    private record Comparison(String label, String work, String peer, Supplier<List<Pair>> measure) {}

    @Override
    public String name() {
        return "headline";
    }

    @Override
    public String description() {
        return "dense and small solves, side by side with SciPy, SLICOT and --preset paper";
    }

    @Override
    public void run(Settings settings, PrintStream out) {
        Table table = new Table(out, "Work", "maxstab, s", "Peer", "Peer, s", "Ratio");
        for (Comparison comparison : comparisons()) {
            settings.runRow(comparison.label(), out, () -> {
                List<Pair> pairs = comparison.measure().get();
                table.row(
                        comparison.work(),
                        median(pairs, Pair::ours),
                        comparison.peer() + (pairs.get(0).peer() == Peers.MAX_SECONDS ? ", cut off" : ""),
                        median(pairs, Pair::peer),
                        median(pairs, pair -> pair.ours() / pair.peer()));
            });
        }
    }

    private static List<Comparison> comparisons() {
        Path small = Measurement.root().resolve("examples/four-by-four.json");
        List<Comparison> rows = new ArrayList<>();
        rows.add(new Comparison("preset", "Random family, n = 800", "`--preset paper`", () -> {
            Path plant = Peers.randomPlant(800, 1, 1);
            double paper = proved(plant, "--bounds=-3:3", "--preset=paper", "--time-limit=3000");
            return repeat(3, k -> new Pair(proved(plant, "--bounds=-3:3"), paper));
        }));
        rows.add(new Comparison("dense", "Random family, n = 2,000, 3 seeds", "One Schur form", () -> schur(2000, 1)));
        rows.add(new Comparison("two-gains", "Two gains, n = 1,000, 3 seeds", "One Schur form", () -> schur(1000, 2)));
        rows.add(new Comparison("slicot-800", "One distance, n = 800", "AB13FD", () -> slicot(800)));
        rows.add(new Comparison("slicot-2000", "One distance, n = 2,000", "AB13FD", () -> slicot(2000)));
        rows.add(new Comparison(
                "four-gains",
                "The 4×4 plant, four gains",
                "DIRECT",
                () -> repeat(
                        3,
                        k -> new Pair(
                                proved(small, "--bounds=-5:5"),
                                Peers.faster("direct", small, 5).seconds()))));
        rows.add(new Comparison("threads-warm", "`TG1`, four gains, two threads, warm JVM", "One thread", () -> {
            Problem problem = Problem.of(SharedData.plant("TG1")).withBounds(-10, 10);
            Options options = Options.defaults().withRelativeTolerance(1e-4);
            MaxStab.solve(problem, options);
            return repeat(
                    3,
                    k -> new Pair(
                            MaxStab.solve(problem, options.withThreads(2)).seconds(),
                            MaxStab.solve(problem, options.withThreads(1)).seconds()));
        }));
        rows.add(new Comparison("threads-cold", "The same in a fresh process", "One thread", () -> {
            Path plant = SharedData.path("plants/TG1.mat");
            return repeat(
                    3,
                    k -> new Pair(
                            proved(plant, "--bounds=-10:10", "--rtol=1e-4", "--threads=2"),
                            proved(plant, "--bounds=-10:10", "--rtol=1e-4", "--threads=1")));
        }));
        rows.add(new Comparison(
                "start-up",
                "The README's example, whole process",
                "One level-set distance",
                () -> repeat(
                        9,
                        k -> new Pair(
                                Measurement.maxstab("solve", small.resolveSibling("four-by-four.yaml"))
                                        .wallSeconds(),
                                Math.min(
                                        Peers.run(1, "level-set", small).wallSeconds(),
                                        Peers.run(2, "level-set", small).wallSeconds())))));
        return rows;
    }

    private static List<Pair> schur(int n, int gains) {
        return repeat(3, seed -> {
            Path plant = Peers.randomPlant(n, seed, gains);
            return new Pair(
                    proved(plant, "--bounds=-3:3"), Peers.run(1, "schur", plant).seconds());
        });
    }

    private static List<Pair> slicot(int n) {
        Path plant = Peers.randomPlant(n, 1, 1);
        double peer = Peers.faster("slicot", plant).seconds();
        return repeat(3, k -> new Pair(Measurement.maxstab("eval", plant).seconds(), peer));
    }

    private static double proved(Object... arguments) {
        List<Object> command = new ArrayList<>(List.of("solve"));
        command.addAll(List.of(arguments));
        Measurement solve = Measurement.maxstab(command.toArray());
        return solve.isClosed() ? solve.seconds() : Double.NaN;
    }

    private static double median(List<Pair> pairs, ToDoubleFunction<Pair> figure) {
        return Table.median(pairs.stream().mapToDouble(figure).toArray());
    }

    private static List<Pair> repeat(int count, IntFunction<Pair> measure) {
        return IntStream.rangeClosed(1, count).mapToObj(measure).toList();
    }
}
