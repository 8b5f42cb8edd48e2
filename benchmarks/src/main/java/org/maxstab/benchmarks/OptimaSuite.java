package org.maxstab.benchmarks;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.maxstab.MaxStab;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.Structure;

/** Solves the reference design problems, and compares each value and bound with the best value known. */
final class OptimaSuite implements Suite {
    private static final double RTOL = 1e-4;
    private static final double SECONDS = 60;

    /** The reference values have 12 digits. */
    private static final double PRINTED = 1e-11;

    @Override
    public String name() {
        return "optima";
    }

    @Override
    public String description() {
        return "the 54 reference design problems, to a relative gap of 1e-4";
    }

    @Override
    public void run(Settings settings, PrintStream out) {
        Table table = new Table(out, "Plant", "d", "Status", "Value", "Bound", "Known", "Evaluations", "s", "Fault");
        List<Status> statuses = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (SharedData.Row row : rows()) {
            settings.runRow(row.text("plant") + " " + row.text("free"), out, () -> {
                Result result =
                        MaxStab.solve(problem(row), settings.options(SECONDS).withRelativeTolerance(RTOL));
                double known = row.number("attained");
                double bound = result.bound().orElse(Double.POSITIVE_INFINITY);
                String fault = bound < known * (1 - PRINTED)
                        ? "bound too low"
                        : result.value() < known * (1 - RTOL) ? "value too low" : "";
                table.row(
                        row.text("plant"),
                        result.x().length,
                        result.status().id(),
                        (float) result.value(),
                        (float) bound,
                        (float) known,
                        result.fullEvaluations(),
                        result.seconds(),
                        fault);
                statuses.add(result.status());
                faults.add(fault);
            });
        }
        int count = statuses.size();
        out.println("\n" + (count - Collections.frequency(statuses, Status.STOPPED)) + " of " + count
                + " ended with a proof; " + (count - Collections.frequency(faults, "")) + " faults.");
    }

    static List<SharedData.Row> rows() {
        return SharedData.table("reference/optima.csv");
    }

    static Problem problem(SharedData.Row row) {
        Structure structure = Structure.staticGain();
        for (String entry : row.text("free").equals("all")
                ? new String[0]
                : row.text("free").split(" ", -1)) {
            String[] place = entry.split(",", -1);
            structure = structure.withFree(Integer.parseInt(place[0]) - 1, Integer.parseInt(place[1]) - 1);
        }
        return Problem.of(SharedData.plant(row.text("plant")), structure)
                .withBounds(row.number("lo"), row.number("hi"));
    }
}
