package org.maxstab.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.maxstab.Box;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.report.chart.Axis;
import org.maxstab.report.chart.Chart;
import org.maxstab.report.chart.Chart.Style;
import org.maxstab.report.model.Landscape;
import org.maxstab.report.model.Models;
import org.maxstab.report.sampling.Sample;
import org.maxstab.report.sampling.Sweep;
import org.maxstab.spi.Budget;

/** The objective over the parameters: a curve for one, contours for two, and slices through the design for more. */
record ObjectivePlots(Result result, Wording words, Models models, Landscape landscape) {
    private static final int MAX_SLICES = 12;
    private static final int SLICE_WIDTH = 320;
    private static final int SLICE_HEIGHT = 220;

    /** A close-up shows at most this share of each range, and this many times less where the peak is narrow. */
    private static final double CLOSE_UP = 0.25;

    private static final int MAX_HALVINGS = 24;

    /** A slice is shown in close-up if that is less than this share of its range. */
    private static final double SLIVER = 0.05;

    /** A close-up reaches a few times as far as the value stays within this share of the design's. */
    private static final double NEARBY_LOSS = 0.3;

    /** A curve of a minimized objective is cut off at this multiple of its median's distance from the best. */
    private static final double TALLEST = 4;

    String html(Budget budget) {
        Box window = window();
        int[] free = IntStream.range(0, window.dimension())
                .filter(j -> window.width(j) > 0)
                .toArray();
        if (free.length == 0) {
            return Html.note("The bounds leave no parameter free.");
        }
        String figures = free.length > 2 ? slices(window, free, budget) : overviewAndCloseUp(window, free, budget);
        String caption = Wording.capitalized(words.objective()) + "; " + (words.isMaximized() ? "higher" : "lower")
                + " is better." + words.ofSeveral("It is the worst of")
                + (words.problem().box().isEmpty()
                        ? " There are no bounds, so the range is chosen around the design."
                        : "");
        if (free.length > 2) {
            caption +=
                    " Each slice varies one parameter and holds the others at the design; a narrow one is shown in close-up."
                            + (free.length > MAX_SLICES
                                    ? " The first " + MAX_SLICES + " of " + free.length + " are shown."
                                    : "");
        }
        if (models.isReduced()) {
            caption += " The reduced model is accurate near the design. Elsewhere the true value may be worse, and"
                    + " the unstable region is an estimate.";
        }
        return figures.isEmpty()
                ? Html.note(Wording.NO_TIME)
                : Html.note(caption) + Html.box(free.length > 2 ? "charts three" : "charts", figures);
    }

    private String overviewAndCloseUp(Box window, int[] free, Budget budget) {
        String whole = words.problem().box().isPresent() ? "Within the bounds" : "Around the design";
        if (!hasPeak()) {
            return view(whole, window, free, budget);
        }
        Box close = closeUp(window, free, share(budget, 8));
        // The overview gets less than half, since drawing it comes out of the close-up's time.
        return view(whole, window, free, share(budget, 2.5)) + view("Close-up", close, free, budget);
    }

    private String view(String title, Box window, int[] free, Budget budget) {
        String titled = Wording.titled(title, models);
        return free.length == 1
                ? curve(titled, window, free[0], Html.WIDTH, Html.HEIGHT, budget)
                : new ContourPlot(this, free[0], free[1]).html(titled, window, budget);
    }

    private String slices(Box window, int[] free, Budget budget) {
        StringBuilder slices = new StringBuilder();
        int count = Math.min(free.length, MAX_SLICES);
        for (int k = 0; k < count; k++) {
            String title = models.isReduced() ? "Reduced model" : "";
            int j = free[k];
            Budget own = share(budget, count - k);
            Box close = hasPeak() ? closeUp(window, new int[] {j}, share(own, 2)) : window;
            Box range = close.width(j) < SLIVER * window.width(j) ? close : window;
            slices.append(curve(title, range, j, SLICE_WIDTH, SLICE_HEIGHT, own));
        }
        return slices.toString();
    }

    private String curve(String title, Box window, int j, int width, int height, Budget budget) {
        double[] best = result.x();
        Axis x = axis(window, j);
        NavigableMap<Double, Sample> samples = Sweep.of(
                t -> landscape.at(window.clamp(moved(j, x.value(t)))),
                List.of(x.fraction(best[j])),
                budget,
                models.isTiny());
        if (samples.size() < 5) {
            return "";
        }
        List<double[]> points = new ArrayList<>();
        samples.forEach((t, sample) -> points.add(new double[] {x.value(t), sample.value()}));
        Chart chart = new Chart(x, valueAxis(samples), width, height);
        chart.region(strips(samples, Sample::isUnstable, x, chart), Style.UNSTABLE, "unstable");
        chart.region(strips(samples, s -> Double.isNaN(s.value()), x, chart), Style.UNDEFINED, "no value");
        chart.line(points, Style.AFTER, "");
        if (result.status() != Status.NO_STABLE_POINT) {
            chart.marks(List.of(new double[] {best[j], result.value()}), Style.BEST, words.best());
        }
        return Html.figure(title, chart, "");
    }

    /** Leaves out the tall peaks of a minimized objective, such as the poles of a norm at the edge of stability. */
    private Axis valueAxis(NavigableMap<Double, Sample> samples) {
        double[] even = IntStream.rangeClosed(0, 200)
                .mapToObj(k -> samples.floorEntry(k / 200.0))
                .mapToDouble(
                        entry -> entry == null ? Double.NaN : entry.getValue().value())
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double ceiling = words.isMaximized() || even.length < 2
                ? Double.POSITIVE_INFINITY
                : even[0] + TALLEST * (even[2 * even.length / 3] - even[0]);
        DoubleStream values = samples.values().stream()
                .mapToDouble(Sample::value)
                .filter(Double::isFinite)
                .map(value -> Math.min(value, ceiling));
        return Axis.around(words.objective(), DoubleStream.concat(values, DoubleStream.of(result.value())));
    }

    /** Returns the runs of samples of a kind, each reaching halfway to its neighbours. */
    private static List<List<double[]>> strips(
            NavigableMap<Double, Sample> samples, Predicate<Sample> kind, Axis x, Chart chart) {
        List<List<double[]>> strips = new ArrayList<>();
        double start = Double.NaN;
        double previous = -0.1;
        for (Map.Entry<Double, Sample> entry : samples.entrySet()) {
            double border = (previous + entry.getKey()) / 2;
            if (kind.test(entry.getValue()) && Double.isNaN(start)) {
                start = border;
            } else if (!kind.test(entry.getValue()) && !Double.isNaN(start)) {
                strips.add(chart.strip(x.value(start), x.value(border)));
                start = Double.NaN;
            }
            previous = entry.getKey();
        }
        if (!Double.isNaN(start)) {
            strips.add(chart.strip(x.value(start), x.value(1.1)));
        }
        return strips;
    }

    private Box window() {
        return words.problem().box().orElseGet(() -> {
            double[] x = result.x();
            double largest = Arrays.stream(x).map(Math::abs).max().orElse(0);
            double[] lower = new double[x.length];
            double[] upper = new double[x.length];
            for (int j = 0; j < x.length; j++) {
                double reach = largest == 0 ? 1 : 1.25 * Math.max(Math.abs(x[j]), 0.1 * largest);
                lower[j] = x[j] - reach;
                upper[j] = x[j] + reach;
            }
            return Box.of(lower, upper);
        });
    }

    private Box closeUp(Box window, int[] free, Budget budget) {
        double[] best = result.x();
        Box close = window;
        for (int j : free) {
            double reach = CLOSE_UP / 2 * window.width(j);
            for (int k = 0; k < MAX_HALVINGS && budget.remains(); k++) {
                if (isNearby(window, j, best[j] - reach / 4) || isNearby(window, j, best[j] + reach / 4)) {
                    break;
                }
                reach /= 2;
            }
            close = close.withRange(
                    j, Math.max(window.lower(j), best[j] - reach), Math.min(window.upper(j), best[j] + reach));
        }
        return close;
    }

    private boolean hasPeak() {
        return result.status() != Status.NO_STABLE_POINT && Double.isFinite(result.value()) && result.value() != 0;
    }

    private boolean isNearby(Box window, int j, double value) {
        double[] x = moved(j, value);
        return window.contains(x)
                && Math.abs(landscape.at(x).value() - result.value()) <= NEARBY_LOSS * Math.abs(result.value());
    }

    Axis axis(Box window, int j) {
        return Axis.linear(words.problem().parameters().get(j), window.lower(j), window.upper(j));
    }

    double[] moved(int j, double value) {
        double[] x = result.x();
        x[j] = value;
        return x;
    }

    /** Returns one of this many equal parts of the time that is left. */
    static Budget share(Budget budget, double parts) {
        return budget.atMost(budget.secondsLeft() / parts);
    }
}
