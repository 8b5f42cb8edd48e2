package org.maxstab.model.schur;

import java.util.ArrayList;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.offheap.NativeLu;
import org.maxstab.model.shifted.Assembly;
import org.maxstab.model.shifted.DenseStability;
import org.maxstab.model.shifted.Factors;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Stability;
import org.maxstab.spi.Budget;

/** A dense system with one LU factorization for each shift: the cheapest way to a few shifts if a term has full rank. */
record LuSystem(Operators operators, double[] x) implements ShiftedSystem {
    @Override
    public int batchSize() {
        return 1;
    }

    @Override
    public double sampleCost() {
        return 3 * Math.pow(operators.size(), 3);
    }

    @Override
    public Factors factor(List<Complex> shifts) {
        LuFactors factors = new LuFactors(new ArrayList<>());
        try {
            shifts.forEach(z -> factors.ofShift.add(new NativeLu(Assembly.complexShifted(operators, x, z))));
        } catch (RuntimeException e) {
            factors.close();
            throw e;
        }
        return factors;
    }

    @Override
    public Stability stability(Boundary boundary, Budget budget) {
        return DenseStability.compute(operators, x, boundary, budget);
    }

    private record LuFactors(List<NativeLu> ofShift) implements Factors {
        @Override
        public void solve(int[] shifts, List<double[]> vectors, boolean adjoint) {
            for (int k = 0; k < shifts.length; k++) {
                ofShift.get(shifts[k]).solve(vectors.get(k), adjoint);
            }
        }

        @Override
        public void close() {
            ofShift.forEach(NativeLu::close);
        }
    }
}
