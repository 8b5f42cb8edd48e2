package org.maxstab.benchmarks;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.maxstab.Options;

/** Minimizes the H-infinity norm of large models, beside one complex factorization of the same matrix by SciPy's splu. */
final class NormSuite implements Suite {
    private static final double SECONDS = 300;

    @Override
    public String name() {
        return "hinf";
    }

    @Override
    public String description() {
        return "the H-infinity norm of four parametric models, and of four large plants with two gains";
    }

    @Override
    public void run(Settings settings, PrintStream out) {
        Table table = new Table(out, "Model", "Status", "Value", "s", "Peak GB", "Factorizations");
        for (String name : List.of("synthetic", "T2DAL_BCI", "SECM", "anemometer_1p")) {
            settings.runRow(
                    name,
                    out,
                    () -> row(
                            table,
                            settings,
                            "parametric/" + name,
                            SharedData.path("problems/parametric-" + name + ".yaml"),
                            "--rtol=1e-4"));
        }
        for (String name : List.of("CDP", "ISS1", "HF2D3", "descriptor/bips98_606_shifted")) {
            settings.runRow(
                    name,
                    out,
                    () -> row(
                            table,
                            settings,
                            name,
                            plant(name),
                            "--objective=hinf",
                            "--free=1,1",
                            "--free=2,2",
                            "--bounds=-10:10",
                            "--rtol=1e-3"));
        }
    }

    private static void row(Table table, Settings settings, String name, Object... arguments) {
        Options options = settings.options(SECONDS);
        List<Object> command = new ArrayList<>(
                List.of("solve", "--time-limit=" + options.timeLimit().toMillis() / 1e3));
        command.addAll(List.of("--threads=" + options.threads(), "--seed=" + options.seed()));
        command.addAll(List.of(arguments));
        Measurement solve = Measurement.maxstab(command.toArray());
        table.row(
                "`" + name.substring(name.indexOf('/') + 1) + "`",
                solve.status(),
                solve.number("value"),
                solve.seconds(),
                solve.peakBytes() / 1e9,
                solve.seconds() / Peers.run(1, "splu", plant(name)).seconds());
    }

    private static Path plant(String name) {
        return SharedData.path("plants/" + name + ".mat");
    }
}
