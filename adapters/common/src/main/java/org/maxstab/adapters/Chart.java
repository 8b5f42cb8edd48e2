package org.maxstab.adapters;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;

/**
 * Variables that suit every host's optimizer: a cube for a box, and steps relative to a point without one.
 * Parameters with a single value are left out, and an idle variable is added where BOBYQA would have too few.
 */
final class Chart {
    private static final int MIN_VARIABLES = 2;

    private final @Nullable Box box;
    private final double[] origin;
    private final double reach;
    private final int[] free;
    private final Bounds bounds;

    /** The reach is the share of the box, or of the point's size, that a variable's unit spans. */
    Chart(@Nullable Box box, double[] near, double reach) {
        this.box = box;
        this.reach = reach;
        this.origin = box == null ? near : box.lower();
        this.free = IntStream.range(0, near.length).filter(j -> unit(j) > 0).toArray();
        int size = Math.max(MIN_VARIABLES, free.length);
        this.bounds = box == null ? Bounds.none(size) : Bounds.cube(size, 0, 1 / reach);
    }

    Bounds bounds() {
        return bounds;
    }

    int freeParameters() {
        return free.length;
    }

    double[] variables(double[] x) {
        double[] t = new double[bounds.dimension()];
        for (int k = 0; k < free.length; k++) {
            t[k] = (x[free[k]] - origin[free[k]]) / unit(free[k]);
        }
        return bounds.fold(t);
    }

    double[] parameters(double[] variables) {
        double[] t = bounds.fold(variables);
        double[] x = origin.clone();
        for (int k = 0; k < free.length; k++) {
            x[free[k]] += t[k] * unit(free[k]);
        }
        return box == null ? x : box.clamp(x);
    }

    private double unit(int parameter) {
        return reach * (box == null ? Math.max(1, Math.abs(origin[parameter])) : box.width(parameter));
    }
}
