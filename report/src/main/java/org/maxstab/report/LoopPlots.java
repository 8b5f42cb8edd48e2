package org.maxstab.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxstab.Complex;
import org.maxstab.Design;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.report.chart.Axis;
import org.maxstab.report.chart.Chart;
import org.maxstab.report.chart.Chart.Style;
import org.maxstab.report.chart.Text;
import org.maxstab.report.model.Landscape;
import org.maxstab.report.model.Models;
import org.maxstab.report.sampling.Sample;
import org.maxstab.report.sampling.Sweep;
import org.maxstab.spi.Budget;
import org.maxstab.spi.FrequencyResponse;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Task;

/** The system before and after the design: its least singular value and its gain over frequency, and its poles. */
final class LoopPlots {
    /** The frequencies of this many of the least stable poles are sampled first, since the dips are near them. */
    private static final int SEEDS = 24;

    /** A pole this much slower than the fastest is taken for an integrator when the frequency range is chosen. */
    private static final double SLOWEST = 1e-9;

    private static final double ATTAINED = 1e-3; // Of the value: a curve this near it gets its mark.

    private final Design design;
    private final Options options;
    private final Wording words;
    private final Models models;
    private final Boundary boundary;
    private final boolean isReal;
    private final List<Pencil> before;
    private final List<Pencil> after;
    private final List<Complex> polesBefore;
    private final List<Complex> polesAfter;

    LoopPlots(Wording words, Models models, Options options) {
        this.options = options;
        this.design = words.result().design();
        this.words = words;
        this.models = models;
        boundary = Boundary.of(design.problem().region());
        before = orElse(models::before, List.of());
        after = orElse(() -> models.at(design.x()), List.of());
        isReal = models.isReal();
        polesBefore = poles(before);
        polesAfter = poles(after);
    }

    String html(Budget budget) {
        if (polesAfter.isEmpty()) {
            return "";
        }
        String own = ofObjective(ObjectivePlots.share(budget, 2));
        return Html.box("charts", own + leastSingularValue(budget) + poleMap());
    }

    private String leastSingularValue(Budget budget) {
        String mass = design.problem().families().stream().anyMatch(f -> f.e().isPresent()) ? "E" : "I";
        String shift = words.isDiscrete() ? "exp(iθ)" : "iω";
        String caption = models.isReduced()
                ? "The true curves lie on or below these."
                : "For a stable system, the lowest point is the distance to instability.";
        return response(
                Wording.titled("Least singular value", models),
                "σmin(A − " + shift + mass + ")",
                List.of(z -> least(before, z), z -> least(after, z)),
                caption + words.ofSeveral("Each curve is the lowest over"),
                budget);
    }

    /** Plots the objective's own curve, if it has one. */
    private String ofObjective(Budget budget) {
        ObjectiveFunction closed = Landscape.bind(Task.of(design.problem(), options));
        try {
            return closed.capability(FrequencyResponse.class)
                    .map(curves -> ofObjective(curves, budget))
                    .orElse("");
        } finally {
            closed.close();
        }
    }

    private String ofObjective(FrequencyResponse closed, Budget budget) {
        Problem opened = Models.opened(design.problem());
        ObjectiveFunction open = Landscape.bind(Task.of(opened, options));
        try {
            ToDoubleFunction<Complex> none = z -> Double.NaN;
            List<ToDoubleFunction<Complex>> curves = List.of(
                    orElse(
                            () -> open.capability(FrequencyResponse.class)
                                    .map(own -> own.curve(Models.reference(opened)))
                                    .orElse(none),
                            none),
                    orElse(() -> closed.curve(design.x()), none));
            return response(closed.title(), closed.quantity(), curves, closed.caption(), budget);
        } finally {
            open.close();
        }
    }

    /** Plots a function before and after, and marks the design's value if the second curve attains it. */
    private String response(
            String title, String quantity, List<ToDoubleFunction<Complex>> functions, String caption, Budget budget) {
        Axis x = frequencyAxis();
        List<double[]> second = sweep(functions.get(1), polesAfter, x, ObjectivePlots.share(budget, 2));
        List<double[]> first = sweep(functions.get(0), polesBefore, x, budget);
        if (second.size() < 5) {
            return "";
        }
        double[] sizes = Stream.concat(first.stream(), second.stream())
                .mapToDouble(p -> p[1])
                .toArray();
        Chart chart = new Chart(x, Axis.forSizes(quantity, withoutZeros(sizes, second)), Html.WIDTH, Html.HEIGHT);
        chart.line(first.size() < 5 ? List.of() : first, Style.BEFORE, label(words.before(), polesBefore));
        chart.line(second, Style.AFTER, words.after() + (design.isStable() ? "" : " (unstable)"));
        Optional<Double> frequency = design.z()
                .map(this::frequency)
                .filter(at ->
                        Math.abs(sample(functions.get(1), boundary.point(at)).value() - design.value())
                                <= ATTAINED * design.value() + design.roundingFloor());
        if (design.isStable() && frequency.isPresent()) {
            double at = frequency.get();
            String label = Text.number(design.value(), 4)
                    + (words.isDiscrete() ? " at θ = " : " at ω = ")
                    + Text.number(at, 4);
            chart.marks(List.of(new double[] {Math.max(at, x.low()), design.value()}), Style.BEST, label);
        }
        return Html.figure(title, chart, caption);
    }

    /** A pole on the boundary is a zero or an infinity of the curve, which must not set the range. */
    private static double[] withoutZeros(double[] sizes, List<double[]> main) {
        double[] sorted = main.stream()
                .mapToDouble(p -> p[1])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (sorted.length == 0) {
            return sizes;
        }
        double low = Math.max(1e-3 * sorted[0], 1e-16 * sorted[sorted.length - 1]);
        return DoubleStream.of(sizes)
                .map(size -> Math.max(low, Math.min(1e4 * sorted[sorted.length - 1], size)))
                .toArray();
    }

    private List<double[]> sweep(ToDoubleFunction<Complex> function, List<Complex> poles, Axis x, Budget budget) {
        List<Double> seeds = Stream.concat(design.z().stream(), poles.stream().limit(SEEDS))
                .map(z -> x.fraction(frequency(z)))
                .toList();
        List<double[]> points = new ArrayList<>();
        Sweep.of(t -> sample(function, boundary.point(x.value(t))), seeds, budget, models.isTiny())
                .forEach((t, sample) -> points.add(new double[] {x.value(t), sample.value()}));
        return points;
    }

    private Axis frequencyAxis() {
        if (words.isDiscrete()) {
            return Axis.linear("θ (rad per sample)", isReal ? 0 : -Math.PI, Math.PI);
        }
        double[] speeds = Stream.concat(allPoles(), design.z().stream())
                .mapToDouble(Complex::abs)
                .sorted()
                .toArray();
        double fastest = speeds[speeds.length - 1] > 0 ? speeds[speeds.length - 1] : 1;
        double slowest = DoubleStream.of(speeds)
                .filter(s -> s > SLOWEST * fastest)
                .findFirst()
                .orElse(fastest);
        return isReal
                ? Axis.log("ω (rad per unit time)", slowest / 20, fastest * 4)
                : Axis.aroundZero("ω", new double[] {-fastest, fastest}, slowest);
    }

    private String poleMap() {
        double aspect = Chart.aspect(Html.WIDTH, Html.HEIGHT);
        Chart chart;
        if (words.isDiscrete()) {
            double reach =
                    1.1 * Math.max(1, allPoles().mapToDouble(Complex::abs).max().orElse(1));
            Axis x = Axis.linear("real part", -aspect * reach, aspect * reach);
            chart = new Chart(x, Axis.linear("imaginary part", -reach, reach), Html.WIDTH, Html.HEIGHT);
            List<double[]> circle = points(IntStream.range(0, 180)
                    .mapToObj(k -> boundary.point(k * Math.PI / 90))
                    .toList());
            chart.region(List.of(chart.strip(x.value(-0.1), x.value(1.1)), circle), Style.UNSTABLE, "unstable");
        } else {
            Complex slowest = polesAfter.stream()
                    .min(Comparator.comparingDouble(z -> Math.abs(z.re())))
                    .orElseThrow();
            double[] imaginary = allPoles().mapToDouble(Complex::im).toArray();
            Axis x = Axis.aroundZero(
                    "real part", allPoles().mapToDouble(Complex::re).toArray(), Math.abs(slowest.re()));
            Axis y = Axis.aroundZero(
                    "imaginary part",
                    imaginary,
                    Math.abs(slowest.im()) > Math.abs(slowest.re()) ? Math.abs(slowest.im()) : 0);
            chart = new Chart(x, y, Html.WIDTH, Html.HEIGHT);
            chart.region(List.of(chart.strip(0, x.value(1.1))), Style.UNSTABLE, "unstable");
        }
        chart.marks(points(polesBefore), Style.BEFORE, words.before());
        chart.marks(points(polesAfter), Style.AFTER, words.after());
        String caption = models.isReduced()
                ? "Ritz values: some approximate the poles that limit the design, and the rest need not be poles."
                : "The least stable pole has the " + (words.isDiscrete() ? "modulus " : "real part ")
                        + (polesBefore.isEmpty() ? "" : outermost(polesBefore) + " before, and ")
                        + outermost(polesAfter) + " after.";
        return Html.figure(Wording.titled("Poles", models), chart, caption + words.ofSeveral("These are the poles of"));
    }

    private String outermost(List<Complex> poles) {
        return Text.number(boundary.offset() + boundary.excess(poles.get(0)), 4);
    }

    private String label(String name, List<Complex> poles) {
        return !models.isReduced() && !poles.isEmpty() && boundary.excess(poles.get(0)) >= 0
                ? name + " (unstable)"
                : name;
    }

    private double frequency(Complex z) {
        return isReal ? Math.abs(boundary.parameter(z)) : boundary.parameter(z);
    }

    /** A real problem is the same at z and at its conjugate, but a complex subspace may fit only one of the two. */
    private boolean isMirrored() {
        return isReal && models.isReduced();
    }

    private Stream<Complex> allPoles() {
        return Stream.concat(polesBefore.stream(), polesAfter.stream());
    }

    private List<Complex> poles(List<Pencil> pencils) {
        Stream<Complex> poles = pencils.stream()
                .flatMap(pencil -> pencil.eigenvalues().stream())
                .flatMap(z -> isMirrored() ? Stream.of(z, z.conjugate()) : Stream.of(z));
        return orElse(
                () -> boundary.sorted(
                        poles.filter(z -> Double.isFinite(z.abs())).toList()),
                List.of());
    }

    private static List<double[]> points(List<Complex> numbers) {
        return numbers.stream().map(z -> new double[] {z.re(), z.im()}).toList();
    }

    private double least(List<Pencil> pencils, Complex z) {
        return pencils.stream()
                .mapToDouble(p -> isMirrored() ? Math.min(p.sigma(z), p.sigma(z.conjugate())) : p.sigma(z))
                .min()
                .orElse(Double.NaN);
    }

    private static Sample sample(ToDoubleFunction<Complex> function, Complex z) {
        try {
            return new Sample(function.applyAsDouble(z), false);
        } catch (ArithmeticException e) {
            return Sample.UNDEFINED;
        }
    }

    private static <T> T orElse(Supplier<T> work, T undefined) {
        try {
            return work.get();
        } catch (ArithmeticException e) {
            return undefined;
        }
    }
}
