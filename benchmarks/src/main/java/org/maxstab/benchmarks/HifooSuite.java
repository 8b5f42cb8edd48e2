package org.maxstab.benchmarks;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.maxstab.MaxStab;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.spi.Sense;

/** Designs an unbounded static gain for each plant that HIFOO was run on, and compares the values. */
final class HifooSuite implements Suite {
    private static final double SECONDS = 10;

    /** Values within this fraction of HIFOO's tie with it. */
    private static final double TIE = 1e-3;

    private enum Verdict {
        WIN,
        TIE,
        LOSS,
        /** Only HIFOO stabilized the plant; this is a loss too. */
        UNSTABLE,
        /** Only maxstab did. */
        STABILIZED,
        NEITHER
    }

    private static final class Tally {
        private final List<Verdict> verdicts = new ArrayList<>();
        private double seconds;
        private double hifooSeconds;

        int count(Verdict verdict) {
            return Collections.frequency(verdicts, verdict);
        }

        int losses() {
            return count(Verdict.LOSS) + count(Verdict.UNSTABLE);
        }

        /** Returns the share of wins and ties among the rows for which HIFOO has a value. */
        double share() {
            return 1 - losses() / Math.max(1.0, count(Verdict.WIN) + count(Verdict.TIE) + losses());
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%d wins, %d ties, %d losses (%.1f%% matched); stabilized by HIFOO alone %d, by maxstab alone %d;"
                            + " %.0f s against HIFOO's %.0f s",
                    count(Verdict.WIN),
                    count(Verdict.TIE),
                    losses(),
                    100 * share(),
                    count(Verdict.UNSTABLE),
                    count(Verdict.STABILIZED),
                    seconds,
                    hifooSeconds);
        }
    }

    @Override
    public String name() {
        return "hifoo";
    }

    @Override
    public String description() {
        return "unbounded static gains for hinf and distance, against HIFOO's results";
    }

    @Override
    public void run(Settings settings, PrintStream out) {
        Map<String, Tally> tallies = new TreeMap<>();
        out.printf(
                "%-10s %-9s %14s %14s %8s %8s %11s%n",
                "plant", "objective", "maxstab", "HIFOO", "s", "HIFOO s", "evaluations");
        for (SharedData.Row row : SharedData.table("reference/hifoo.csv")) {
            String objective = row.text("objective");
            settings.runRow(row.text("plant") + " " + objective, out, () -> {
                Problem problem =
                        Problem.of(SharedData.plant(row.text("plant"))).withObjective(objective);
                Result result = MaxStab.solve(problem, settings.options(SECONDS));
                Verdict verdict = verdict(result, row.number("value"));
                Tally tally = tallies.computeIfAbsent(objective, key -> new Tally());
                tally.verdicts.add(verdict);
                tally.seconds += result.seconds();
                tally.hifooSeconds += row.number("seconds");
                out.printf(
                        Locale.ROOT,
                        "%-10s %-9s %14.7g %14.7g %8.2f %8.1f %11d  %s%n",
                        row.text("plant"),
                        objective,
                        result.value(),
                        row.number("value"),
                        result.seconds(),
                        row.number("seconds"),
                        result.fullEvaluations(),
                        verdict.name().toLowerCase(Locale.ROOT));
            });
        }
        tallies.forEach((objective, tally) -> out.println(objective + ": " + tally));
    }

    private static Verdict verdict(Result result, double reference) {
        boolean stable = result.design().isStable();
        if (Double.isNaN(reference)) {
            return stable ? Verdict.STABILIZED : Verdict.NEITHER;
        }
        if (!stable) {
            return Verdict.UNSTABLE;
        }
        Sense sense = result.design().sense();
        double lead = sense.value(result.value() - reference) / Math.abs(reference);
        return Math.abs(lead) <= TIE ? Verdict.TIE : lead > 0 ? Verdict.WIN : Verdict.LOSS;
    }
}
