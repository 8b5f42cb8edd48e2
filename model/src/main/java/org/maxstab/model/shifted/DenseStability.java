package org.maxstab.model.shifted;

import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.offheap.Lapack;
import org.maxstab.linalg.offheap.NativeMatrix;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.dense.Spectrum;
import org.maxstab.spi.Budget;

/** Decides stability from all the eigenvalues. */
public final class DenseStability {
    private DenseStability() {}

    public static Stability compute(Operators operators, double[] x, Boundary boundary, Budget budget) {
        return budget.remains() ? judge(operators, x, boundary, eigenvalues(operators, x)) : Stability.unknown();
    }

    public static List<Complex> eigenvalues(Operators operators, double[] x) {
        try (NativeMatrix a = Assembly.shifted(operators, x, Complex.ZERO);
                NativeMatrix e = Assembly.denseMass(operators)) {
            return Lapack.eigenvalues(a, e);
        }
    }

    /** A case within rounding of the boundary is left to the finer test that small problems use. */
    public static Stability judge(Operators operators, double[] x, Boundary boundary, List<Complex> eigenvalues) {
        List<Complex> sorted = leastStableFirst(eigenvalues, boundary);
        if (sorted.size() < operators.size()) {
            return Stability.unknown();
        }
        Complex outermost = sorted.get(0);
        double excess = boundary.excess(outermost);
        if (excess != 0 && Math.abs(excess) * operators.massNorm() <= operators.roundingFloor(x, outermost)) {
            Spectrum spectrum = Spectrum.of(PencilFamily.of(operators.family()).at(x), boundary);
            return spectrum.seemsStable() ? Stability.stable(spectrum.values()) : Stability.unstable(spectrum.values());
        }
        return excess < 0 ? Stability.stable(sorted) : Stability.unstable(sorted);
    }

    public static List<Complex> leastStableFirst(List<Complex> eigenvalues, Boundary boundary) {
        return eigenvalues.stream().sorted(boundary.outermostFirst()).toList();
    }
}
