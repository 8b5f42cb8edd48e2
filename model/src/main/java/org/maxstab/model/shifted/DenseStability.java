package org.maxstab.model.shifted;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.offheap.Lapack;
import org.maxstab.linalg.offheap.NativeMatrix;
import org.maxstab.spi.Budget;

/** What all the computed eigenvalues say of stability. */
public final class DenseStability {
    private DenseStability() {}

    public static Stability compute(Operators operators, double[] x, Boundary boundary, Budget budget) {
        return budget.remains() ? judge(operators, boundary, eigenvalues(operators, x)) : Stability.unknown();
    }

    public static List<Complex> eigenvalues(Operators operators, double[] x) {
        try (NativeMatrix a = Assembly.shifted(operators, x, Complex.ZERO);
                NativeMatrix e = Assembly.denseMass(operators)) {
            return Lapack.eigenvalues(a, e);
        }
    }

    /** A case within rounding of the boundary may come out either way, so whoever states it must check it. */
    public static Stability judge(Operators operators, Boundary boundary, List<Complex> eigenvalues) {
        List<Complex> sorted = boundary.sorted(eigenvalues);
        if (sorted.size() < operators.size()) {
            return Stability.unknown();
        }
        return boundary.excess(sorted.get(0)) < 0 ? Stability.stable(sorted) : Stability.unstable(sorted);
    }
}
