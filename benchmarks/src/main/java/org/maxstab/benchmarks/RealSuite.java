package org.maxstab.benchmarks;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.maxstab.Options;
import org.maxstab.Plant;

/** Solves real plants of 55 to 5,177 states in [-10, 10], beside one Schur form or sparse factorization of the same matrix. */
final class RealSuite implements Suite {
    private static final double SECONDS = 20;
    private static final double SECONDS_FOR_ALL_GAINS = 120;
    private static final int MAX_SCHUR = 1000;

    private static final List<String> PLANTS = List.of(
            "AC10",
            "CM2",
            "CDP",
            "CM3_IS",
            "CM4",
            "TL",
            "HF2D1_M316",
            "CBM",
            "CM5",
            "HF2D5_M529",
            "HF2D_CD3",
            "HF2D_IS1",
            "rail_5177");

    @Override
    public String name() {
        return "real";
    }

    @Override
    public String description() {
        return "structures, heat flows and other real plants, with up to two gains, and two of them with four";
    }

    @Override
    public void run(Settings settings, PrintStream out) {
        Table table = new Table(out, "Plant", "States", "Gains", "Status", "s", "Peer", "Ratio");
        List<Measurement> solves = new ArrayList<>();
        PLANTS.forEach(name ->
                settings.runRow(name, out, () -> solves.add(row(table, name, false, settings.options(SECONDS)))));
        for (String name : List.of("HF2D9", "HF2D_CD1")) {
            settings.runRow(name + " all", out, () -> row(table, name, true, settings.options(SECONDS_FOR_ALL_GAINS)));
        }
        if (!solves.isEmpty()) {
            out.printf(
                    "%nWith up to two gains, %d of %d end with a proof, and the median takes %s s.%n",
                    solves.stream().filter(Measurement::isClosed).count(),
                    solves.size(),
                    Table.rounded(Table.median(
                            solves.stream().mapToDouble(Measurement::seconds).toArray())));
        }
    }

    private static Measurement row(Table table, String name, boolean allGains, Options options) {
        Path file = SharedData.path("plants/" + name + ".mat");
        Plant plant = SharedData.plant(name);
        int entries = plant.b().columns() * plant.c().rows();
        List<Object> command = new ArrayList<>(List.of("solve", file, "--bounds=-10:10", "--rtol=1e-3"));
        command.add("--time-limit=" + options.timeLimit().toMillis() / 1e3);
        command.addAll(List.of("--threads=" + options.threads(), "--seed=" + options.seed()));
        command.addAll(allGains || entries <= 2 ? List.of() : List.of("--free=1,1", "--free=2,2"));
        Measurement solve = Measurement.maxstab(command.toArray());
        String peer = plant.a().rows() <= MAX_SCHUR ? "schur" : "splu";
        table.row(
                "`" + name + "`",
                plant.a().rows(),
                allGains ? entries : Math.min(entries, 2),
                solve.status(),
                solve.seconds(),
                "`" + peer + "`",
                solve.seconds() / Peers.run(1, peer, file).seconds());
        return solve;
    }
}
