package org.maxstab.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.maxstab.Box;
import org.maxstab.Controller;
import org.maxstab.Design;
import org.maxstab.Matrix;
import org.maxstab.Problem;
import org.maxstab.Region;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.spi.Sense;

/** A result in words, for people. */
final class Summary {
    /** A larger gain is not drawn; its tuned entries are listed all the same. */
    private static final int MAX_DRAWN_ENTRIES = 400;

    private Summary() {}

    static String of(String name, Result result, Optional<Design> openLoop, List<String> notes) {
        Design design = result.design();
        Table figures = new Table();
        openLoop.ifPresent(open -> figures.add("open loop", Digits.value(open), condition(open)));
        figures.add("achieved", Digits.value(design), condition(design));
        result.bound().ifPresent(bound -> addBound(figures, result, bound));
        return verdict(result) + "\n\n" + title(name, design.problem()) + "\n" + figures + point(design)
                + listed(edge(result), notes) + "\n" + work(result) + "\n";
    }

    static String of(String name, Design design, List<String> notes) {
        Table figures = new Table();
        figures.add("value", Digits.value(design), condition(design));
        design.z().ifPresent(z -> figures.add("at z", Digits.value(z, Math.max(1, design.knownDigits()))));
        boolean atZero = !design.problem().plants().isEmpty()
                && design.gain().orElseThrow().nonzeros() == 0;
        return title(name, design.problem()) + (atZero ? ", at K = 0" : "") + "\n" + figures
                + (atZero ? "" : point(design)) + listed("", notes);
    }

    private static String verdict(Result result) {
        boolean stable = result.design().isStable();
        Status status = result.status();
        String meaning = switch (status) {
            case OPTIMAL -> "no point of the box is better by more than the proved gap.";
            case NO_STABLE_POINT -> "it is proved that no point of the box is stable.";
            case STOPPED ->
                result.bound().isPresent()
                        ? "the search ended before the gap closed; the bound still holds."
                        : "the search ended before any bound was proved.";
            case LOCAL ->
                "nothing is claimed about other points"
                        + (result.design().problem().box().isEmpty() ? "; a proof needs --bounds." : ".");
        };
        return status.id() + ": " + meaning
                + (stable || status == Status.NO_STABLE_POINT ? "" : " No stabilizing point was found.");
    }

    private static String title(String name, Problem problem) {
        boolean discrete = problem.region() == Region.UNIT_DISC;

        int count = problem.families().size();
        return Console.printable(name.isEmpty() ? name : Character.toUpperCase(name.charAt(0)) + name.substring(1))
                + (problem.epsilon().isPresent()
                        ? ", epsilon = " + Digits.exact(problem.epsilon().getAsDouble())
                        : "")
                + (discrete ? ", discrete time" : "")
                + (count > 1 ? ", worst of " + count : "");
    }

    private static String condition(Design design) {
        if (!design.isConfirmed()) {
            return "unconfirmed estimate, "
                    + (design.isStable()
                            ? "stable"
                            : design.isStabilityDecided() ? "unstable" : "not shown to be stable");
        }
        return design.isStable() ? "stable" : "unstable";
    }

    private static void addBound(Table figures, Result result, double bound) {
        Design design = result.design();
        String side = design.sense() == Sense.MAXIMIZE ? "higher" : "lower";
        figures.add("bound", Digits.bound(bound, design.sense()), "no point of the box is " + side);
        double value = design.value();
        if (design.isConfirmed() && Double.isFinite(value)) {
            String relative = value == 0 ? "" : Digits.relativeGap(value, bound) + " of the value";
            boolean closed = result.status() == Status.OPTIMAL;
            figures.add("proved gap", Digits.gap(value, bound), closed ? "within the tolerance" : relative);
        }
    }

    private static String point(Design design) {
        Problem problem = design.problem();
        Optional<Box> box = problem.box();
        double[] x = design.x();
        Table parameters = new Table();
        for (int j = 0; j < x.length; j++) {
            String range = box.isEmpty()
                    ? ""
                    : "range " + Digits.exact(box.get().lower(j)) + " to "
                            + Digits.exact(box.get().upper(j));
            parameters.add(problem.parameters().get(j), signed(Digits.exact(x[j])), range);
        }
        return (x.length == 0 ? "" : "\nParameters\n" + parameters)
                + design.controller().map(Summary::controller).orElse("");
    }

    private static String controller(Controller controller) {
        if (controller.a().rows() == 0) {
            return drawn("K, with u = Ky", controller.d());
        }
        return "\nController s' = a s + b y, u = c s + d y, with K = [d c; b a]\n" + drawn("a", controller.a())
                + drawn("b", controller.b()) + drawn("c", controller.c()) + drawn("d", controller.d());
    }

    private static String drawn(String title, Matrix matrix) {
        if ((long) matrix.rows() * matrix.columns() > MAX_DRAWN_ENTRIES) {
            return "\n" + title + "\n  is " + matrix.shape() + "; --json and --out give all of it\n";
        }
        Table rows = new Table();
        for (int i = 0; i < matrix.rows(); i++) {
            String[] cells = new String[matrix.columns()];
            for (int j = 0; j < cells.length; j++) {
                cells[j] = signed(Digits.value(matrix.get(i, j)));
            }
            rows.add(cells);
        }
        return "\n" + title + "\n" + rows;
    }

    private static String signed(String number) {
        return number.startsWith("-") ? number : " " + number;
    }

    private static String edge(Result result) {
        if (result.parametersOnEdge().isEmpty() || result.status() == Status.NO_STABLE_POINT) {
            return "";
        }
        String names = result.parametersOnEdge().stream()
                .map(result.design().problem().parameters()::get)
                .collect(Collectors.joining(", "));
        return "The best point lies on the edge of the box, in " + names + ": a wider range may do better.";
    }

    private static String listed(String first, List<String> notes) {
        StringBuilder text = new StringBuilder(first.isEmpty() ? "" : "Note: " + Console.printable(first) + "\n");
        notes.forEach(
                note -> text.append("Note: ").append(Console.printable(note)).append('\n'));
        return text.isEmpty() ? "" : "\n" + text;
    }

    private static String work(Result result) {
        long count = result.fullEvaluations();
        return Console.printable(result.maximizer()) + ": " + count + " full evaluation" + (count == 1 ? "" : "s")
                + (result.subspaceDimension() > 0 ? ", subspace of dimension " + result.subspaceDimension() : "")
                + ", " + Digits.rough(result.seconds()) + " s";
    }
}
