package org.maxstab.bfgs;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;

/**
 * BFGS with a weak Wolfe line search, which Lewis and Overton showed to work on nonsmooth functions.
 *
 * <p>Its updates soon shrink an inverse Hessian that is too large, but are slow to enlarge one that is too small, as it
 * is after a steep start. So before an update that finds it too small, the whole matrix is scaled up.
 *
 * <p>A box is one more kink: outside it the function is that of the nearest point inside, plus a multiple of the
 * distance. So the function is only ever asked inside, and a minimizer on the edge is hit exactly.
 */
public final class Bfgs {
    private static final double SUFFICIENT_DECREASE = 1e-4; // Of what the slope promises: almost any gain will do.
    private static final double CURVATURE = 0.5; // Of the first slope: a step that leaves more is too short.
    private static final int MAX_TRIALS = 50; // Of one line search: that many bisections exhaust a double.

    /** One step enlarges the whole inverse Hessian by at most this factor. */
    private static final double MAX_GROWTH = 100;

    /** The search ends after this many steps in a row, plus one for each variable, that gain next to nothing. */
    private static final int MAX_IDLE_STEPS = 5;

    private final Function function;
    private final @Nullable Box box;
    private final BooleanSupplier mayGoOn;
    private final double[] scales;
    private double penalty;
    private Point best;

    /** A function to minimize. It may be plus infinity, where the gradient is not read. */
    @FunctionalInterface
    public interface Function {
        /** Returns the value at x, and writes the gradient. */
        double value(double[] x, double[] gradient);
    }

    /** A point with its value and gradient. */
    public record Point(double[] x, double value, double[] gradient) {}

    private Bfgs(Function function, double[] start, double[] scales, @Nullable Box box, BooleanSupplier mayGoOn) {
        this.function = function;
        this.box = box;
        this.mayGoOn = mayGoOn;
        this.scales = scales;
        this.best = new Point(start, Double.POSITIVE_INFINITY, new double[start.length]);
    }

    /**
     * Returns the lowest point that was evaluated.
     *
     * @param scales a typical length of the first step in each variable; 0 holds the variable
     * @param tolerance a gain below this fraction of the value is next to nothing
     */
    public static Point minimize(
            Function function,
            double[] start,
            double[] scales,
            @Nullable Box box,
            double tolerance,
            BooleanSupplier mayGoOn) {
        Bfgs search = new Bfgs(function, box == null ? start : box.clamp(start), scales, box, mayGoOn);
        search.run(tolerance);
        return search.best;
    }

    private void run(double tolerance) {
        int d = scales.length;
        Point current = evaluate(best.x());
        double steepness = 0;
        for (int j = 0; j < d; j++) {
            steepness = Math.hypot(steepness, current.gradient()[j] * scales[j]);
        }
        if (!Double.isFinite(current.value()) || !(steepness > 0 && steepness < Double.POSITIVE_INFINITY)) {
            return;
        }
        penalty = steepness;
        double[][] inverseHessian = new double[d][d];
        for (int j = 0; j < d; j++) {
            inverseHessian[j][j] = scales[j] * scales[j] / steepness;
        }
        for (int idle = 0; idle < MAX_IDLE_STEPS + d; ) {
            Point next = lineSearch(current, product(-1, inverseHessian, current.gradient()));
            if (next == null) {
                return;
            }
            update(inverseHessian, sum(next.x(), -1, current.x()), sum(next.gradient(), -1, current.gradient()));
            idle = current.value() - next.value() > tolerance * Math.abs(next.value()) ? 0 : idle + 1;
            current = next;
        }
    }

    /** Doubles and bisects the step until both Wolfe conditions hold; null if they never do. */
    private @Nullable Point lineSearch(Point from, double[] direction) {
        double slope = dot(from.gradient(), direction);
        double tooShort = 0;
        double tooLong = Double.POSITIVE_INFINITY;
        double step = 1;
        for (int trial = 0; trial < MAX_TRIALS && slope < 0 && mayGoOn.getAsBoolean(); trial++) {
            double[] x = sum(from.x(), step, direction);
            if (!Arrays.stream(x).allMatch(Double::isFinite) || -slope * step < Math.ulp(from.value())) {
                break;
            }
            Point point = evaluate(x);
            if (!(point.value() < from.value() + SUFFICIENT_DECREASE * step * slope)) {
                tooLong = step;
            } else if (dot(point.gradient(), direction) < CURVATURE * slope) {
                tooShort = step;
            } else {
                return point;
            }
            step = tooLong < Double.POSITIVE_INFINITY ? (tooShort + tooLong) / 2 : 2 * step;
        }
        return null;
    }

    private Point evaluate(double[] x) {
        double[] inside = box == null ? x : box.clamp(x);
        double[] gradient = new double[x.length];
        double value = function.value(inside, gradient);
        if (value < best.value()) {
            best = new Point(inside, value, gradient.clone());
        }
        for (int j = 0; j < x.length; j++) {
            if (x[j] != inside[j]) {
                gradient[j] = Math.copySign(penalty / scales[j], x[j] - inside[j]);
                value += gradient[j] * (x[j] - inside[j]);
            }
        }
        return new Point(x, value, gradient);
    }

    private static void update(double[][] inverseHessian, double[] s, double[] y) {
        double sy = dot(s, y);
        if (!(sy > 0)) {
            return;
        }
        double[] hy = product(1, inverseHessian, y);
        double shortfall = sy / dot(y, hy);
        double growth = shortfall > 1 ? Math.min(MAX_GROWTH, shortfall) : 1;
        Arrays.setAll(hy, j -> growth * hy[j]);
        double along = (1 + dot(y, hy) / sy) / sy;
        for (int i = 0; i < s.length; i++) {
            double[] row = inverseHessian[i];
            double ofS = along * s[i] - hy[i] / sy;
            double ofHy = -s[i] / sy;
            Arrays.setAll(row, j -> growth * row[j] + ofS * s[j] + ofHy * hy[j]);
        }
    }

    private static double[] product(double factor, double[][] matrix, double[] v) {
        return Arrays.stream(matrix).mapToDouble(row -> factor * dot(row, v)).toArray();
    }

    private static double[] sum(double[] a, double factor, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(j -> a[j] + factor * b[j])
                .toArray();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }
}
