package org.maxstab.report;

import static org.maxstab.report.chart.Text.escaped;
import static org.maxstab.report.chart.Text.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Design;
import org.maxstab.Matrix;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.model.size.SizePolicy;

/** The parts of the page that are words and numbers. They need no computing, so every report has them. */
record Summary(Result result, Options options, Wording words) {
    /** A gain with more entries than this is not a table that anyone reads. */
    private static final int MAX_GAIN_ENTRIES = 2500;

    /** A longer list of parameters only repeats K, so it is folded away. */
    private static final int MAX_OPEN_PARAMETERS = 8;

    /** Enough digits to give back the same double. */
    private static final int EXACT = 17;

    String title() {
        return Wording.capitalized(words.objective()) + ": design report";
    }

    String header(Optional<Design> before) {
        String tone = !result.design().isStable() ? "bad" : result.status() == Status.OPTIMAL ? "good" : "open";
        StringBuilder notes = new StringBuilder();
        notes().forEach(note -> notes.append(Html.text("li", note)));
        return "<header>" + Html.text("h1", title()) + Html.note(subject()) + "</header>\n"
                + Html.box("verdict " + tone, Html.text("strong", words.status()) + Html.text("p", words.verdict()))
                + Html.box("figures", keyFigures(before))
                + (notes.isEmpty() ? "" : "<ul class=\"warnings\">" + notes + "</ul>\n");
    }

    String design() {
        boolean stabilizable = result.status() != Status.NO_STABLE_POINT;
        String gain = result.design().gain().map(this::gain).orElse("");
        return Html.section(stabilizable ? "Design" : "Best point found", Html.box("tables", gain + parameters()));
    }

    String method() {
        List<String> facts = new ArrayList<>();
        facts.add("Maximizer: " + result.maximizer());
        facts.add("time: " + number(result.seconds(), 3) + " s");
        facts.add("evaluations of the full problem: " + result.fullEvaluations());
        if (result.subspaceDimension() > 0) {
            facts.add("subspace dimension: " + result.subspaceDimension());
        }
        facts.add("rtol: " + number(options.relativeTolerance(), 3));
        facts.add("atol: " + number(absoluteTolerance(result, options), 2));
        facts.add("seed: " + options.seed());
        return "<footer>" + escaped(String.join(" · ", facts)) + "<br/>Made by maxstab. Proofs hold in floating point,"
                + " with an allowance for rounding. The plots are sampled, and are no part of the proof.</footer>\n";
    }

    static double absoluteTolerance(Result result, Options options) {
        return options.absoluteTolerance().orElse(result.design().roundingFloor());
    }

    private String subject() {
        Problem problem = words.problem();
        List<String> facts = new ArrayList<>();
        int order = problem.structure().order();
        if (problem.plants().isEmpty()) {
            facts.add(
                    problem.families().size() == 1
                            ? "A matrix family"
                            : problem.families().size() + " matrix families");
        } else {
            facts.add(Wording.count(problem.plants().size(), "plant"));
        }
        facts.add((problem.families().size() > 1 ? "up to " : "")
                + Wording.count(SizePolicy.states(problem) - order, "state"));
        if (!problem.plants().isEmpty()) {
            facts.add(Wording.count(problem.plants().get(0).b().columns(), "input"));
            facts.add(Wording.count(problem.plants().get(0).c().rows(), "output"));
            facts.add(order == 0 ? "static gain" : "controller of order " + order);
        }
        facts.add(words.isDiscrete() ? "discrete time" : "continuous time");
        facts.add(Wording.count(problem.dimension(), "parameter"));
        problem.epsilon().ifPresent(epsilon -> facts.add("ε = " + number(epsilon, Wording.DIGITS)));
        return String.join(" · ", facts);
    }

    private String keyFigures(Optional<Design> before) {
        Design design = result.design();
        StringBuilder figures = new StringBuilder();
        before.ifPresent(earlier -> figures.append(keyFigure(words.before(), earlier)));
        figures.append(keyFigure(design.isConfirmed() ? "achieved" : "estimated", design));
        if (result.bound().isPresent() && result.status() != Status.NO_STABLE_POINT) {
            double gap = Math.abs(result.bound().getAsDouble() - design.value());
            boolean relative = design.value() != 0 && Double.isFinite(gap);
            figures.append(
                    keyFigure("proved bound", words.bound(), words.isMaximized() ? "none is higher" : "none is lower"));
            figures.append(keyFigure(
                    "gap",
                    number(gap, 2),
                    relative ? number(gap / Math.abs(design.value()), 2) + " of the value" : ""));
        }
        return figures.toString();
    }

    private static String keyFigure(String label, Design design) {
        String where = design.z().map(z -> ", at z = " + complex(z, 4)).orElse("");
        return keyFigure(
                label, Wording.value(design), design.isStable() ? "stable" + where : Wording.instability(design));
    }

    private static String keyFigure(String label, String value, String remark) {
        return "<div>" + Html.text("span", Wording.capitalized(label)) + Html.text("b", value)
                + Html.text("small", remark) + "</div>\n";
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>(result.notes());
        if (!result.parametersOnEdge().isEmpty() && result.status() != Status.NO_STABLE_POINT) {
            String names = result.parametersOnEdge().stream()
                    .map(words.problem().parameters()::get)
                    .collect(Collectors.joining(", "));
            notes.add("The design lies on the edge of the box in " + names + ", so wider bounds may do better.");
        }
        options.gamma()
                .ifPresent(gamma -> notes.add("The curvature bound γ = " + number(gamma, Wording.DIGITS)
                        + " was supplied, not derived. A bound from support functions holds only if it does."));
        return notes;
    }

    /** The rows and columns of a dynamic controller's gain [d c; b a] are named by what they drive and read. */
    private String gain(Matrix gain) {
        if ((long) gain.rows() * gain.columns() > MAX_GAIN_ENTRIES) {
            return "";
        }
        int order = words.problem().structure().order();
        int inputs = gain.rows() - order;
        int outputs = gain.columns() - order;
        List<List<String>> rows = new ArrayList<>();
        for (int i = -1; i < gain.rows(); i++) {
            List<String> row =
                    new ArrayList<>(List.of(i < 0 ? "" : i < inputs ? "u" + (i + 1) : "s" + (i - inputs + 1) + "′"));
            for (int j = 0; j < gain.columns(); j++) {
                String heading = j < outputs ? "y" + (j + 1) : "s" + (j - outputs + 1);
                row.add(i < 0 ? heading : complex(gain.get(i, j), Wording.DIGITS));
            }
            rows.add(row);
        }
        return Html.table(order == 0 ? "Gain K, with u = Ky" : "Controller K = [d c; b a], with states s", rows);
    }

    private String parameters() {
        Optional<Box> box = words.problem().box();
        List<List<String>> rows = new ArrayList<>();
        rows.add(box.isPresent() ? List.of("", "value", "from", "to") : List.of("", "value"));
        double[] x = result.x();
        for (int j = 0; j < x.length; j++) {
            List<String> row =
                    new ArrayList<>(List.of(words.problem().parameters().get(j), exact(x[j])));
            if (box.isPresent()) {
                row.addAll(List.of(exact(box.get().lower(j)), exact(box.get().upper(j))));
            }
            rows.add(row);
        }
        String title = "Parameters, in full precision";
        return x.length <= MAX_OPEN_PARAMETERS || words.problem().plants().isEmpty()
                ? Html.table(title, rows)
                : "<details>" + Html.text("summary", title) + Html.table("", rows) + "</details>\n";
    }

    /** Keeps the plain minus sign, so that the number can be pasted into a program. */
    private static String exact(double value) {
        return number(value, EXACT).replace('−', '-');
    }

    private static String complex(Complex z, int digits) {
        if (z.im() == 0) {
            return number(z.re(), digits);
        }
        String real = z.re() == 0 ? (z.im() < 0 ? "−" : "") : number(z.re(), digits) + (z.im() < 0 ? " − " : " + ");
        return real + number(Math.abs(z.im()), digits) + "i";
    }
}
