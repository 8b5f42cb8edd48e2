package org.maxstab.model.schur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.Factors;

/**
 * Solves with M = (S - zT) + P R*, a condensed form plus a change of low rank, by Woodbury's formula. The formula cancels
 * when z is near an eigenvalue of that form. So each solve measures its cancellation, is refined if that is severe,
 * and is handed to other factors if refinement fails.
 */
final class Woodbury implements Factors {
    /** Cancellation by up to this factor leaves a backward error well inside the rounding floor. */
    private static final double HARMLESS = 32;

    private static final int MAX_REFINEMENTS = 5;

    private final CondensedForm form;
    private final Change change;
    private final List<Complex> shifts;
    private final Factors plain;
    private final Factors fallback;
    private final boolean[] failed;
    private final List<Correction> corrections;
    private final List<Correction> adjointCorrections;

    /**
     * The change P R*.
     *
     * @param norm a bound on the norm of S + P R*
     * @param massNorm a bound on the norm of T
     */
    record Change(Dense p, Dense r, double norm, double massNorm) {}

    /** For one shift: W = inv(S - zT) P with its columns' norms, and the factors of I + R* W, unless they overflow. */
    private record Correction(
            Dense w, double[] norms, @Nullable Lu capacitance) {}

    Woodbury(CondensedForm form, Change change, List<Complex> shifts, Factors fallback) {
        this.form = form;
        this.change = change;
        this.shifts = shifts;
        this.fallback = fallback;
        plain = form.factor(shifts);
        failed = new boolean[shifts.size()];
        corrections = corrections(false);
        adjointCorrections = corrections(true);
    }

    @Override
    public void close() {
        fallback.close();
    }

    @Override
    public void solve(int[] indices, List<double[]> vectors, boolean adjoint) {
        List<double[]> sides = vectors.stream().map(double[]::clone).toList();
        double[] cancellation = applyFormula(indices, vectors, adjoint);
        int[] doubtful = IntStream.range(0, indices.length)
                .filter(k -> !failed[indices[k]] && !(cancellation[k] <= HARMLESS))
                .toArray();
        for (int round = 0; round <= MAX_REFINEMENTS && doubtful.length > 0; round++) {
            doubtful = refine(doubtful, indices, sides, vectors, adjoint);
        }
        for (int k : doubtful) {
            failed[indices[k]] = true;
        }
        int[] lost = IntStream.range(0, indices.length)
                .filter(k -> failed[indices[k]])
                .toArray();
        for (int k : lost) {
            System.arraycopy(sides.get(k), 0, vectors.get(k), 0, sides.get(k).length);
        }
        fallback.solve(pick(indices, lost), pick(vectors, lost), adjoint);
    }

    /** Improves the chosen solutions by one step, and returns those whose residual was still too large before it. */
    private int[] refine(int[] chosen, int[] indices, List<double[]> sides, List<double[]> solutions, boolean adjoint) {
        List<double[]> residuals = form.apply(pick(shifts, pick(indices, chosen)), pick(solutions, chosen), adjoint);
        int[] open = IntStream.range(0, chosen.length)
                .filter(k -> {
                    double[] y = solutions.get(chosen[k]);
                    Vectors.addScaled(
                            residuals.get(k),
                            1,
                            outer(adjoint).apply(inner(adjoint).applyAdjoint(y)));
                    Vectors.addScaled(residuals.get(k), -1, sides.get(chosen[k]));
                    double norm = change.norm() + shifts.get(indices[chosen[k]]).abs() * change.massNorm();
                    return !(Vectors.norm(residuals.get(k)) / Vectors.norm(y) <= Rounding.unit(1) * norm)
                            && Vectors.norm(residuals.get(k)) != 0;
                })
                .toArray();
        int[] remaining = pick(chosen, open);
        applyFormula(pick(indices, remaining), pick(residuals, open), adjoint);
        for (int k : open) {
            Vectors.addScaled(solutions.get(chosen[k]), -1, residuals.get(k));
        }
        return remaining;
    }

    /** Overwrites each vector with its solution, and returns by what factor the parts exceeded their sum. */
    private double[] applyFormula(int[] indices, List<double[]> vectors, boolean adjoint) {
        plain.solve(indices, vectors, adjoint);
        double[] cancellation = new double[indices.length];
        for (int k = 0; k < indices.length; k++) {
            Correction correction = (adjoint ? adjointCorrections : corrections).get(indices[k]);
            double[] y = vectors.get(k);
            double parts = Vectors.norm(y);
            Lu capacitance = correction.capacitance();
            if (capacitance == null || !Double.isFinite(parts)) {
                failed[indices[k]] = true;
                continue;
            }
            int rank = correction.norms().length;
            double[] weights = capacitance
                    .solve(Dense.ofColumns(rank, List.of(inner(adjoint).applyAdjoint(y))))
                    .data();
            for (int j = 0; j < rank; j++) {
                parts += (Math.abs(weights[2 * j]) + Math.abs(weights[2 * j + 1]))
                        * correction.norms()[j];
            }
            Vectors.addScaled(y, -1, correction.w().apply(weights));
            cancellation[k] = parts / Vectors.norm(y);
        }
        return cancellation;
    }

    private List<Correction> corrections(boolean adjoint) {
        int rank = change.p().columns();
        int[] repeated =
                IntStream.range(0, shifts.size() * rank).map(k -> k / rank).toArray();
        List<double[]> columns = new ArrayList<>();
        shifts.forEach(z -> columns.addAll(outer(adjoint).columnList()));
        plain.solve(repeated, columns, adjoint);
        List<Correction> all = new ArrayList<>();
        for (int k = 0; k < shifts.size(); k++) {
            List<double[]> w = columns.subList(k * rank, (k + 1) * rank);
            Dense small = Dense.ofColumns(
                    rank, w.stream().map(inner(adjoint)::applyAdjoint).toList());
            Lu lu = Double.isFinite(Vectors.norm(small.data())) ? new Lu(small.addToDiagonal(1, 0)) : null;
            double[] norms = w.stream().mapToDouble(Vectors::norm).toArray();
            all.add(new Correction(
                    Dense.ofColumns(change.p().rows(), w), norms, lu == null || lu.isSingular() ? null : lu));
        }
        return all;
    }

    private Dense outer(boolean adjoint) {
        return adjoint ? change.r() : change.p();
    }

    private Dense inner(boolean adjoint) {
        return adjoint ? change.p() : change.r();
    }

    static <T> List<T> pick(List<T> items, int[] places) {
        return Arrays.stream(places).mapToObj(items::get).toList();
    }

    private static int[] pick(int[] items, int[] places) {
        return Arrays.stream(places).map(k -> items[k]).toArray();
    }
}
