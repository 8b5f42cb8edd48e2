package org.maxstab.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.maxstab.Box;
import org.maxstab.Status;
import org.maxstab.report.chart.Axis;
import org.maxstab.report.chart.Chart;
import org.maxstab.report.chart.Chart.Style;
import org.maxstab.report.chart.Contours;
import org.maxstab.report.chart.Text;
import org.maxstab.report.sampling.Grid;
import org.maxstab.spi.Budget;

/**
 * Filled contours of the objective over two parameters. Darker is better, whichever way the objective goes.
 *
 * @param across the parameter of the horizontal axis
 * @param up the parameter of the vertical axis
 */
record ContourPlot(ObjectivePlots plots, int across, int up) {
    private static final int HEIGHT = 380;
    private static final int LEVELS = 10;

    /** From worst to best. Lightness falls steadily, so that the order survives printing in grey. */
    private static final List<Integer> RAMP = List.of(0xf3f8ee, 0xc5e5cf, 0x7cc6c3, 0x3f97bd, 0x2b62a3, 0x1c3170);

    /** Every so many nodes are looked at to choose the levels. */
    private static final int STRIDE = 3;

    String html(String title, Box window, Budget budget) {
        double[] best = {plots.result().x()[across], plots.result().x()[up]};
        Grid grid = new Grid(
                point -> {
                    double[] x = plots.moved(across, point[0]);
                    x[up] = point[1];
                    return plots.landscape().at(x);
                },
                new double[] {window.lower(across), window.lower(up)},
                new double[] {window.upper(across), window.upper(up)},
                best);
        if (!grid.fill(budget, plots.models().isTiny())) {
            return "";
        }
        Chart chart = new Chart(plots.axis(window, across), plots.axis(window, up), Html.WIDTH, HEIGHT);
        String remark = bands(chart, grid);
        chart.region(new Contours(grid.x(), grid.y(), grid.instability()).above(0.5), Style.UNSTABLE, "unstable");
        chart.region(contours(grid, value -> Double.isNaN(value) ? 1 : 0).above(0.5), Style.UNDEFINED, "no value");
        if (!plots.words().problem().plants().isEmpty() && isOpenLoopAtOrigin()) {
            chart.marks(List.of(new double[2]), Style.BEFORE, "open loop");
        }
        if (plots.result().status() != Status.NO_STABLE_POINT) {
            chart.marks(List.of(best), Style.BEST, plots.words().best());
        }
        return Html.figure(title, chart, "Interpolated from " + grid.samples() + " points." + remark);
    }

    /** Draws the bands, and returns what the caption must say in their place if there are none. */
    private String bands(Chart chart, Grid grid) {
        double sign = plots.words().isMaximized() ? 1 : -1;
        double[] values = spread(grid);
        if (values.length == 0 || (values[0] == 0 && values[values.length - 1] == 0)) {
            return "";
        }
        if (isFlat(values[0], values[values.length - 1])) {
            chart.band(contours(grid, value -> isFlat(values[0], value) ? 1 : 0).above(0.5), colour(1));
            return " In the coloured region the objective is flat, at about " + Text.number(values[0], 3) + ".";
        }
        Axis scale = scale(values);
        List<Double> levels = new ArrayList<>(scale.ticks(LEVELS));
        levels.removeIf(level -> level <= values[0] || level >= values[values.length - 1]);
        List<String> colours = IntStream.rangeClosed(0, levels.size())
                .mapToObj(k -> colour((sign > 0 ? k : levels.size() - k) / Math.max(1.0, levels.size())))
                .toList();
        chart.colourBar(colours, levels.stream().map(scale::label).toList());
        Contours scores = contours(grid, value -> sign * value);
        for (int k = 0; k <= levels.size(); k++) {
            int band = sign > 0 ? k : levels.size() - k;
            double floor = k == 0 ? Double.NEGATIVE_INFINITY : sign * levels.get(sign > 0 ? band - 1 : band);
            chart.band(scores.above(floor), colours.get(band));
        }
        return "";
    }

    /** Returns the sorted values of the stable nodes, or of all nodes if few are stable. */
    private static double[] spread(Grid grid) {
        List<Double> stable = new ArrayList<>();
        List<Double> all = new ArrayList<>();
        for (int i = 0; i < grid.x().length; i += STRIDE) {
            for (int j = 0; j < grid.y().length; j += STRIDE) {
                if (Double.isFinite(grid.values()[i][j])) {
                    all.add(grid.values()[i][j]);
                    if (grid.instability()[i][j] < 0.5) {
                        stable.add(grid.values()[i][j]);
                    }
                }
            }
        }
        return (stable.size() > LEVELS ? stable : all)
                .stream().mapToDouble(Double::doubleValue).sorted().toArray();
    }

    /** A minimized objective may grow without limit, so the levels leave out its worst fifth. */
    private Axis scale(double[] sorted) {
        double low = sorted[0];
        double high = sorted[plots.words().isMaximized() ? sorted.length - 1 : 4 * sorted.length / 5];
        high = isFlat(low, high) ? sorted[sorted.length - 1] : high;
        return !plots.words().isMaximized() && low > 0 && high > 20 * low
                ? Axis.log("", low, high)
                : Axis.linear("", low, high);
    }

    private static boolean isFlat(double low, double high) {
        return Math.abs(high - low) <= Axis.FLAT * Math.abs(low);
    }

    private boolean isOpenLoopAtOrigin() {
        double[] origin = plots.moved(across, 0);
        origin[up] = 0;
        return plots.words().problem().gain(origin).orElseThrow().nonzeros() == 0
                && plots.words().problem().structure().order() == 0;
    }

    private static Contours contours(Grid grid, DoubleUnaryOperator map) {
        double[][] mapped = new double[grid.x().length][grid.y().length];
        for (int i = 0; i < mapped.length; i++) {
            double[] row = grid.values()[i];
            Arrays.setAll(mapped[i], j -> map.applyAsDouble(row[j]));
        }
        return new Contours(grid.x(), grid.y(), mapped);
    }

    private static String colour(double goodness) {
        double position = goodness * (RAMP.size() - 1);
        int below = Math.min((int) position, RAMP.size() - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = RAMP.get(below) >> shift & 0xff;
            int to = RAMP.get(below + 1) >> shift & 0xff;
            rgb |= (int) Math.round(from + (position - below) * (to - from)) << shift;
        }
        return String.format(Locale.ROOT, "#%06x", rgb);
    }
}
