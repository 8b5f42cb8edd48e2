package org.maxstab.report.chart;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The range and the scale of one axis.
 *
 * @param title plain text
 * @param unit for a scale that is linear near zero and logarithmic far from it, where the one turns into the other
 */
public record Axis(String title, Scale scale, double low, double high, double unit) {
    /** Values that differ by less than this share are drawn as equal, since the difference may be noise. */
    public static final double FLAT = 1e-3;

    /** The room left around the data, as a share of its range. */
    private static final double MARGIN = 0.06;

    /** Signed data that spans more than this ratio is drawn on a logarithmic scale. */
    private static final double WIDE = 60;

    /** The same for positive data, for which that scale is more familiar. */
    private static final double WIDE_SIZES = 8;

    /** How numbers map to positions. */
    public enum Scale {
        LINEAR,
        LOG,
        SYMMETRIC_LOG
    }

    /** Returns a linear axis with exactly this range, unless that is too narrow to show. */
    public static Axis linear(String title, double low, double high) {
        double size = Math.max(Math.abs(low), Math.abs(high));
        double pad = high - low > 1e-13 * size ? 0 : size == 0 ? 1 : 0.1 * size;
        return new Axis(title, Scale.LINEAR, low - pad, high + pad, 1);
    }

    /** Returns a logarithmic axis with exactly this range. */
    public static Axis log(String title, double low, double high) {
        return new Axis(title, Scale.LOG, low, high > low ? high : 10 * low, 1);
    }

    /** Returns a linear axis around the finite values. */
    public static Axis around(String title, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0) {
            return linear(title, 0, 1);
        }
        double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        double pad = Math.max(MARGIN * (range.getMax() - range.getMin()), FLAT * size);
        return linear(title, range.getMin() == 0 ? 0 : range.getMin() - pad, range.getMax() + pad);
    }

    /** Returns an axis for sizes: linear from zero, or logarithmic if they span a wide range. */
    public static Axis forSizes(String title, double[] sizes) {
        DoubleSummaryStatistics range =
                DoubleStream.of(sizes).filter(v -> v > 0 && Double.isFinite(v)).summaryStatistics();
        if (range.getCount() == 0 || range.getMax() <= WIDE_SIZES * range.getMin()) {
            return around(title, DoubleStream.concat(DoubleStream.of(sizes), DoubleStream.of(0)));
        }
        double pad = Math.pow(range.getMax() / range.getMin(), MARGIN);
        return log(title, range.getMin() / pad, range.getMax() * pad);
    }

    /** Returns an axis around zero and the values. If they span a wide range it keeps the small ones apart. */
    public static Axis aroundZero(String title, double[] values, double smallest) {
        DoubleSummaryStatistics range =
                DoubleStream.concat(DoubleStream.of(values), DoubleStream.of(0)).summaryStatistics();
        double largest = Math.max(-range.getMin(), range.getMax());
        Axis tight = linear(title, range.getMin(), range.getMax());
        if (largest > WIDE * smallest && smallest > 0) {
            double unit = Math.pow(10, Math.floor(Math.log10(Math.max(smallest, 1e-10 * largest))));
            tight = new Axis(title + " (signed log scale)", Scale.SYMMETRIC_LOG, tight.low, tight.high, unit);
        }
        return new Axis(
                tight.title, tight.scale, tight.value(-1.5 * MARGIN), tight.value(1 + 1.5 * MARGIN), tight.unit);
    }

    /** Returns where a value lies: 0 at the low end and 1 at the high end. */
    public double fraction(double value) {
        return (warped(value) - warped(low)) / (warped(high) - warped(low));
    }

    /** Returns the value at a fraction of the axis. */
    public double value(double fraction) {
        double warped = warped(low) + fraction * (warped(high) - warped(low));
        return switch (scale) {
            case LINEAR -> warped;
            case LOG -> Math.exp(warped);
            case SYMMETRIC_LOG -> unit / 2 * Math.sinh(warped);
        };
    }

    /** Returns round values within the range, about this many or fewer. */
    public List<Double> ticks(int count) {
        List<Double> ticks = new ArrayList<>();
        if (scale == Scale.SYMMETRIC_LOG) {
            ticks.add(0.0);
            int stride = (int) Math.ceil((warped(high) - warped(low)) / Math.log(10) / count);
            for (double size = unit * Math.pow(10, stride - 1);
                    size <= Math.max(-low, high);
                    size *= Math.pow(10, stride)) {
                ticks.addAll(List.of(-size, size));
            }
        } else if (scale == Scale.LOG && high > 6 * low) {
            double decades = Math.log10(high) - Math.log10(low);
            int stride = (int) Math.ceil(decades / count);
            for (double power = stride * Math.floor(Math.log10(low) / stride);
                    power <= Math.log10(high);
                    power += stride) {
                double size = Math.pow(10, power);
                ticks.addAll(3 * decades <= count + 2 ? List.of(size, 2 * size, 5 * size) : List.of(size));
            }
        } else {
            double step = roundStep((high - low) / count);
            for (int k = 0; k <= 2 * count; k++) {
                ticks.add((Math.floor(low / step) + k) * step);
            }
        }
        ticks.removeIf(tick -> !(fraction(tick) > -1e-9 && fraction(tick) < 1 + 1e-9));
        return ticks;
    }

    /** Returns the label of a tick, with the digits that tell it from its neighbours. */
    public String label(double tick) {
        double crowding = Math.max(Math.abs(low), Math.abs(high)) / (high - low);
        return Text.number(tick, 3 + (int) Math.max(0, Math.ceil(Math.log10(crowding))));
    }

    private double warped(double value) {
        double scaled = 2 * Math.abs(value) / unit;
        return switch (scale) {
            case LINEAR -> value;
            case LOG -> Math.log(Math.max(value, Double.MIN_VALUE));
            case SYMMETRIC_LOG -> Math.signum(value) * Math.log(scaled + Math.hypot(scaled, 1));
        };
    }

    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double ratio = least / power;
        return power * (ratio <= 1.2 ? 1 : ratio <= 2.5 ? 2 : ratio <= 6 ? 5 : 10);
    }
}
