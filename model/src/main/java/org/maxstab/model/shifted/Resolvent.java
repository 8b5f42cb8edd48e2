package org.maxstab.model.shifted;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.ShiftedSystem.Side;

/** Solves with zE - A(x) at one z, in the family's own coordinates. One thread uses it, and closes it. */
public interface Resolvent extends AutoCloseable {
    static Resolvent of(ShiftedSystem system, Complex z) {
        Factors factors = system.factor(List.of(z));
        return new Resolvent() {
            @Override
            public double[] solve(double[] b, boolean adjoint) {
                double[] side = system.fromOriginal(adjoint ? Side.RIGHT : Side.LEFT, Vectors.scale(b.clone(), -1));
                if (Vectors.largest(side) > 0) {
                    factors.solve(new int[1], List.of(side), adjoint);
                }
                return system.toOriginal(adjoint ? Side.LEFT : Side.RIGHT, side);
            }

            @Override
            public void close() {
                factors.close();
            }
        };
    }

    /** Returns the solution, or that of the adjoint system, as a new array. */
    double[] solve(double[] b, boolean adjoint);

    @Override
    default void close() {}
}
