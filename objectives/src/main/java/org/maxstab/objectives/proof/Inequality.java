package org.maxstab.objectives.proof;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/**
 * The claim that D(x) a(t) &le; b(t) at every stable point of a cell where D(x) exceeds a level.
 *
 * <p>The function a is nonnegative and affine in each coordinate, and is given at the vertices. So is b; or it is
 * quadratic in each coordinate, and is given by its 3^k Bernstein coefficients. All rounding is included.
 *
 * @param level minus infinity if the claim is for every stable point
 * @param sensitivity for each side of the cell, about how much of b is due to that side's width; null if b shows it
 * @param kind the name of the witness in a certificate
 * @param data what a verifier needs to derive the inequality again
 * @param condition the condition that it came from, if that holds beyond the cell
 */
public record Inequality(
        double[] a,
        double[] b,
        double level,
        double @Nullable [] sensitivity,
        String kind,
        Supplier<Map<String, double[]>> data,
        @Nullable StabilityCondition condition) {
    /** Creates an inequality that is of use on its own cell only. */
    public Inequality(
            double[] a,
            double[] b,
            double level,
            double[] sensitivity,
            String kind,
            Supplier<Map<String, double[]>> data) {
        this(a, b, level, sensitivity, kind, data, null);
    }

    /** Returns the claim for D plus a nonnegative function, which is given as b is. */
    Inequality lifted(double[] lift) {
        double largest = Vectors.largest(a);
        double[] raised = b.clone();
        for (int i = 0; largest > 0 && i < raised.length; i++) {
            raised[i] = Math.nextUp(b[i] + largest * lift[i] * (1 + Rounding.unit(lift.length)));
        }
        return new Inequality(a, raised, level, sensitivity, kind, data, condition);
    }
}
