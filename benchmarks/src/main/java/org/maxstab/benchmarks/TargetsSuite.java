package org.maxstab.benchmarks;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Problem;

/** Runs maxstab and a peer in turn for each speed target. */
final class TargetsSuite implements Suite {
    /** Two times for the same work; the first is NaN if maxstab did not end with a proof. */
    private record Pair(double ours, double peer) {}

    /** The ratio of our time to the peer's must be at most the limit. */
    private record Target(String label, String work, String peer, double limit, Supplier<List<Pair>> measure) {}

    @Override
    public String name() {
        return "targets";
    }

    @Override
    public String description() {
        return "the speed targets, side by side with SciPy, SLICOT and --preset paper";
    }

    @Override
    public boolean run(Settings settings, PrintStream out) {
        Measurement.maxstab("plugins");
        Table table = new Table(out, "Work", "maxstab, s", "Peer", "Peer, s", "Ratio", "Target", "Met");
        boolean allMet = true;
        for (Target target : targets()) {
            if (settings.includes(target.label())) {
                List<Pair> pairs = target.measure().get();
                double ratio = Table.median(
                        pairs.stream().mapToDouble(p -> p.ours() / p.peer()).toArray());
                boolean met = ratio <= target.limit() && pairs.stream().noneMatch(p -> Double.isNaN(p.ours()));
                table.row(
                        target.work(),
                        Table.median(pairs.stream().mapToDouble(Pair::ours).toArray()),
                        target.peer(),
                        Table.median(pairs.stream().mapToDouble(Pair::peer).toArray()),
                        ratio,
                        target.limit(),
                        met ? "yes" : "no");
                allMet &= met;
            }
        }
        if (!Peers.arePresent()) {
            out.println("\nThe rows that need peers.py are left out: set MAXSTAB_SHARED to the benchmark data.");
        }
        return allMet;
    }

    private static List<Target> targets() {
        Path small = Measurement.root().resolve("examples/four-by-four.json");
        List<Target> targets = new ArrayList<>();
        targets.add(new Target("preset", "Random family, n = 800", "`--preset paper`", 1.0 / 20, () -> {
            Path plant = Peers.randomPlant(800, 1, 1);
            double paper = proved(plant, "--bounds=-3:3", "--preset=paper", "--time-limit=3000");
            return repeat(3, k -> new Pair(proved(plant, "--bounds=-3:3"), paper));
        }));
        if (!Peers.arePresent()) {
            return targets;
        }
        Path smallForPeers = SharedData.path("plants/mengi_4x4.mat");
        targets.add(
                new Target("dense", "Random family, n = 2,000, 3 seeds", "One Schur form", 3, () -> schur(2000, 1)));
        targets.add(
                new Target("two-gains", "Two gains, n = 1,000, 3 seeds", "One Schur form", 10, () -> schur(1000, 2)));
        targets.add(new Target("slicot-800", "One distance, n = 800", "AB13FD", 1, () -> slicot(800)));
        targets.add(new Target("slicot-2000", "One distance, n = 2,000", "AB13FD", 0.1, () -> slicot(2000)));
        targets.add(new Target(
                "four-gains",
                "The 4×4 plant, four gains",
                "DIRECT",
                10,
                () -> repeat(
                        3,
                        k -> new Pair(
                                proved(small, "--bounds=-5:5"),
                                Peers.faster("direct", smallForPeers, -5, 5).seconds()))));
        targets.add(new Target(
                "threads-warm", "`TG1`, four gains, two threads, warm JVM", "One thread", 1 / 1.7, () -> {
                    Problem problem = Problem.of(SharedData.plant("TG1")).withBounds(-10, 10);
                    Options options = Options.defaults().withRelativeTolerance(1e-4);
                    MaxStab.solve(problem, options);
                    return repeat(
                            3,
                            k -> new Pair(
                                    MaxStab.solve(problem, options.withThreads(2))
                                            .seconds(),
                                    MaxStab.solve(problem, options.withThreads(1))
                                            .seconds()));
                }));
        targets.add(new Target("threads-cold", "The same in a fresh process", "One thread", 1 / 1.7, () -> {
            Path plant = SharedData.path("plants/TG1.mat");
            return repeat(
                    3,
                    k -> new Pair(
                            proved(plant, "--bounds=-10:10", "--rtol=1e-4", "--threads=2"),
                            proved(plant, "--bounds=-10:10", "--rtol=1e-4", "--threads=1")));
        }));
        targets.add(new Target(
                "start-up",
                "The README's example, whole process",
                "One level-set distance",
                4,
                () -> repeat(
                        9,
                        k -> new Pair(
                                Measurement.maxstab("solve", small.resolveSibling("four-by-four.yaml"))
                                        .wallSeconds(),
                                Math.min(
                                        Peers.run(1, "level-set", smallForPeers).wallSeconds(),
                                        Peers.run(2, "level-set", smallForPeers).wallSeconds())))));
        return targets;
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

    private static List<Pair> repeat(int count, IntFunction<Pair> measure) {
        return IntStream.rangeClosed(1, count).mapToObj(measure).toList();
    }
}
