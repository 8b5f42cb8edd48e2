package org.maxstab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.maxstab.Options;
import org.maxstab.Progress;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.report.chart.Axis;
import org.maxstab.report.chart.Chart;
import org.maxstab.report.chart.Chart.Style;

/** The best value and the proved bound over the time of the solve, and the gap between them. */
record ConvergencePlots(Result result, Options options, Wording words) {
    private static final int HEIGHT = 250;

    /** An early value or bound is shown only within this multiple of the final value's size, or of the final gap. */
    private static final double REACH = 3;

    String html() {
        List<double[]> values = steps(Progress::value);
        List<double[]> bounds = steps(Progress::bound);
        if (!Double.isFinite(result.value()) || result.status() == Status.NO_STABLE_POINT || values.isEmpty()) {
            return "";
        }
        double finalGap = Math.abs(result.bound().orElse(result.value()) - result.value());
        double reach = REACH * Math.max(Math.abs(result.value()), finalGap);
        DoubleStream shown = DoubleStream.concat(heights(values), heights(bounds))
                .map(v -> reach == 0 ? v : Math.max(result.value() - reach, Math.min(result.value() + reach, v)));
        Chart chart = new Chart(time(), Axis.around(words.objective(), shown), Html.WIDTH, HEIGHT);
        chart.line(bounds, Style.BOUND, "proved bound");
        chart.line(values, Style.AFTER, "best value");
        chart.marks(values.subList(values.size() - 2, values.size() - 1), Style.BEST, "");
        boolean bounded = result.bound().isPresent();
        return Html.box(
                "charts", Html.figure(bounded ? "Value and bound" : "Best value", chart, "") + (bounded ? gap() : ""));
    }

    private String gap() {
        List<double[]> gaps = steps(progress -> Math.abs(progress.bound() - progress.value()));
        double tolerance =
                Summary.absoluteTolerance(result, options) + options.relativeTolerance() * Math.abs(result.value());
        double[] sizes =
                DoubleStream.concat(heights(gaps), DoubleStream.of(tolerance)).toArray();
        Axis time = time();
        Chart chart = new Chart(time, Axis.forSizes("|bound − value|", sizes), Html.WIDTH, HEIGHT);
        chart.line(gaps, Style.BOUND, "gap");
        chart.marks(gaps.subList(gaps.size() - 2, gaps.size() - 1), Style.BEST, "");
        chart.line(
                List.of(new double[] {time.low(), tolerance}, new double[] {time.high(), tolerance}),
                Style.TOLERANCE,
                "tolerance");
        return Html.figure("Gap", chart, "");
    }

    private Axis time() {
        double first = result.history().get(0).seconds();
        double last = result.history().get(result.history().size() - 1).seconds();
        double margin = 0.04 * (last > first ? last - first : last);
        return Axis.linear("time (s)", Math.max(0, first - margin), last + margin);
    }

    /** Each number holds until the next report, so the line is a staircase. */
    private List<double[]> steps(ToDoubleFunction<Progress> quantity) {
        List<double[]> points = new ArrayList<>();
        for (Progress progress : result.history()) {
            if (!points.isEmpty()) {
                points.add(new double[] {progress.seconds(), points.get(points.size() - 1)[1]});
            }
            points.add(new double[] {progress.seconds(), quantity.applyAsDouble(progress)});
        }
        if (!points.isEmpty()) {
            points.add(new double[] {time().high(), points.get(points.size() - 1)[1]});
        }
        return points;
    }

    private static DoubleStream heights(List<double[]> points) {
        return points.stream().mapToDouble(point -> point[1]).filter(Double::isFinite);
    }
}
