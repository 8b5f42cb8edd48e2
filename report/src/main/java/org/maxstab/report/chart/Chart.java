package org.maxstab.report.chart;

import static org.maxstab.report.chart.Text.escaped;
import static org.maxstab.report.chart.Text.pixel;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One SVG chart with its legend. Coordinates are those of the data, and all text is plain. */
public final class Chart {
    /** The definitions that charts refer to, which a page includes once. */
    public static final String DEFINITIONS =
            "<svg class=\"definitions\" aria-hidden=\"true\"><defs><pattern id=\"hatch\""
                    + " width=\"7\" height=\"7\" patternUnits=\"userSpaceOnUse\" patternTransform=\"rotate(45)\">"
                    + "<rect width=\"7\" height=\"7\" fill=\"#fbeeec\" fill-opacity=\".7\"/>"
                    + "<path d=\"M1 0V7\" stroke=\"#dca9a2\"/></pattern></defs></svg>";

    private static final int LEFT = 66;
    private static final int TOP = 10;
    private static final int RIGHT = 18;
    private static final int BOTTOM = 44;
    private static final int COLOUR_BAR = 14;
    private static final int PIXELS_PER_CHARACTER = 7;

    /** A point that is nearer than this, in pixels, to the line between its neighbours is left out. */
    private static final double FLATNESS = 0.12;

    /** How something is drawn. Each is a class of the style sheet. */
    public enum Style {
        BEFORE,
        AFTER,
        BOUND,
        TOLERANCE,
        BEST,
        UNSTABLE,
        UNDEFINED;

        String attribute() {
            return " class=\"" + name().toLowerCase(Locale.ROOT) + "\"";
        }
    }

    private final Axis x;
    private final Axis y;
    private final int outerWidth;
    private final int height;
    private final int margin;
    private int width;
    private final StringBuilder data = new StringBuilder();
    private final StringBuilder overlay = new StringBuilder();
    private final List<String> legend = new ArrayList<>();

    /** Starts a chart of this size in pixels. */
    public Chart(Axis x, Axis y, int width, int height) {
        this.x = x;
        this.y = y;
        this.outerWidth = width;
        this.height = height - TOP - BOTTOM;
        int longest = yTicks().stream().mapToInt(t -> y.label(t).length()).max().orElse(1);
        this.margin = Math.max(LEFT, 26 + PIXELS_PER_CHARACTER * longest);
        this.width = width - margin - RIGHT;
    }

    /** Returns the width of the plotting area over its height, for a chart of this size. */
    public static double aspect(int width, int height) {
        return (double) (width - LEFT - RIGHT) / (height - TOP - BOTTOM);
    }

    /** Draws a line, with a gap wherever a value is not finite. */
    public void line(List<double[]> points, Style style, String label) {
        StringBuilder path = new StringBuilder();
        int start = 0;
        for (int k = 0; k <= points.size(); k++) {
            if (k == points.size() || !Double.isFinite(points.get(k)[1])) {
                path.append(k - start > 1 ? path(points.subList(start, k)) : "");
                start = k + 1;
            }
        }
        if (!path.isEmpty()) {
            data.append("<path" + style.attribute() + " d=\"" + path + "\"/>");
            key("<path" + style.attribute() + " d=\"M0 7H22\"/>", label);
        }
    }

    /** Shades the points that an odd number of these loops enclose. */
    public void region(List<List<double[]>> loops, Style style, String label) {
        if (!loops.isEmpty()) {
            data.append("<path" + style.attribute() + " d=\"" + closed(loops) + "\"/>");
            key("<path" + style.attribute() + " d=\"M1 1H21V13H1Z\"/>", label);
        }
    }

    /** Returns the loop around the strip between two values of x. */
    public List<double[]> strip(double from, double to) {
        double below = y.value(-0.1);
        double above = y.value(1.1);
        return List.of(new double[] {from, below}, new double[] {to, below}, new double[] {to, above}, new double[] {
            from, above
        });
    }

    /** Fills a band of a contour plot. */
    public void band(List<List<double[]>> loops, String colour) {
        data.append("<path class=\"band\" fill=\"" + colour + "\" d=\"" + closed(loops) + "\"/>");
    }

    /** Marks points: by a ring before, by a cross after, and by a dot for the best. */
    public void marks(List<double[]> points, Style style, String label) {
        StringBuilder path = new StringBuilder();
        for (double[] point : points) {
            if (Math.abs(x.fraction(point[0]) - 0.5) <= 0.501 && Math.abs(y.fraction(point[1]) - 0.5) <= 0.501) {
                path.append('M' + pixel(left(point[0])) + ' ' + pixel(top(point[1])) + symbol(style));
            }
        }
        if (!path.isEmpty()) {
            overlay.append("<g class=\"marks\"><path" + style.attribute() + " d=\"" + path + "\"/></g>");
            key("<g class=\"marks\"><path" + style.attribute() + " d=\"M11 7" + symbol(style) + "\"/></g>", label);
        }
    }

    /** Adds a bar of colours, from the bottom up, with a label between each two. Call it before drawing. */
    public void colourBar(List<String> colours, List<String> labels) {
        int longest = labels.stream().mapToInt(String::length).max().orElse(0);
        width -= COLOUR_BAR + PIXELS_PER_CHARACTER * Math.max(4, longest);
        double step = (double) height / colours.size();
        for (int k = 0; k < colours.size(); k++) {
            double top = height - (k + 1) * step;
            overlay.append("<rect x=\"" + (width + 12) + "\" y=\"" + pixel(top) + "\" width=\"12\" height=\""
                    + pixel(step + 0.3) + "\" fill=\"" + colours.get(k) + "\"/>");
            overlay.append(k < labels.size() ? text(width + 28, top + 4, "start", labels.get(k)) : "");
        }
    }

    /** Returns the chart and its legend as HTML. */
    public String html(String description) {
        StringBuilder grid = new StringBuilder();
        StringBuilder labels = new StringBuilder();
        int longest =
                x.ticks(5).stream().mapToInt(t -> x.label(t).length()).max().orElse(1);
        for (double tick : x.ticks(Math.max(3, width / Math.max(48, 20 + PIXELS_PER_CHARACTER * longest)))) {
            grid.append('M' + pixel(left(tick)) + " 0V" + (height + 4));
            labels.append(text(left(tick), height + 18, "middle", x.label(tick)));
        }
        for (double tick : yTicks()) {
            grid.append("M-4 " + pixel(top(tick)) + 'H' + width);
            labels.append(text(-7, top(tick) + 4, "end", y.label(tick)));
        }
        String size = " width=\"" + width + "\" height=\"" + height + "\"";
        return "<svg class=\"chart\" role=\"img\" aria-label=\"" + escaped(description) + "\" viewBox=\"" + -margin
                + ' '
                + -TOP + ' ' + outerWidth + ' ' + (height + TOP + BOTTOM) + "\">"
                + "<path class=\"grid\" d=\"" + grid + "\"/><svg" + size + ">" + data + "</svg>"
                + "<rect class=\"frame\"" + size + "/>" + overlay + labels
                + "<g class=\"title\">" + text(width / 2.0, height + 38, "middle", fitted(x.title(), width))
                + "<g transform=\"rotate(-90)\">"
                + text(-height / 2.0, 12 - margin, "middle", fitted(y.title(), height))
                + "</g></g></svg>\n<div class=\"legend\">" + String.join("", legend) + "</div>\n";
    }

    private List<Double> yTicks() {
        return y.ticks(Math.max(3, height / 42));
    }

    private void key(String swatch, String label) {
        if (!label.isEmpty()) {
            legend.add("<span><svg viewBox=\"0 0 22 14\">" + swatch + "</svg>" + escaped(label) + "</span>");
        }
    }

    private String closed(List<List<double[]>> loops) {
        StringBuilder path = new StringBuilder();
        loops.forEach(loop -> path.append(path(loop)).append('Z'));
        return path.toString();
    }

    private String path(List<double[]> points) {
        List<double[]> pixels =
                points.stream().map(p -> new double[] {left(p[0]), top(p[1])}).toList();
        StringBuilder path = new StringBuilder();
        int kept = 0;
        for (int k = 0; k < pixels.size(); k++) {
            if (k == 0 || k == pixels.size() - 1 || !isStraight(pixels.subList(kept, k + 2))) {
                path.append((k == 0 ? "M" : " ") + pixel(pixels.get(k)[0]) + ',' + pixel(pixels.get(k)[1]));
                kept = k;
            }
        }
        return path.toString();
    }

    /** Returns whether all points lie on the segment from the first to the last. */
    private static boolean isStraight(List<double[]> pixels) {
        double[] from = pixels.get(0);
        double dx = pixels.get(pixels.size() - 1)[0] - from[0];
        double dy = pixels.get(pixels.size() - 1)[1] - from[1];
        double square = Math.max(dx * dx + dy * dy, Double.MIN_NORMAL);
        for (double[] point : pixels) {
            double along = Math.max(0, Math.min(1, ((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / square));
            double offX = point[0] - from[0] - along * dx;
            double offY = point[1] - from[1] - along * dy;
            if (offX * offX + offY * offY > FLATNESS * FLATNESS) {
                return false;
            }
        }
        return true;
    }

    private double left(double value) {
        return width * x.fraction(value);
    }

    private double top(double value) {
        return height * (1 - y.fraction(value));
    }

    private static String symbol(Style style) {
        return switch (style) {
            case AFTER -> "m-3.5-3.5l7 7m0-7l-7 7";
            case BEST -> "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0";
            default -> "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0";
        };
    }

    private static String fitted(String title, int pixels) {
        return Text.shortened(title, (pixels + 30) / (PIXELS_PER_CHARACTER - 1));
    }

    private static String text(double left, double top, String anchor, String text) {
        return "<text x=\"" + pixel(left) + "\" y=\"" + pixel(top) + "\" text-anchor=\"" + anchor + "\">"
                + escaped(text) + "</text>";
    }
}
