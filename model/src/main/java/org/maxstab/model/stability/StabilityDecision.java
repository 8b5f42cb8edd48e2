package org.maxstab.model.stability;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Rounding;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.Blocks;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;

/**
 * The one decision on stability: shown stable, shown not stable, or undecided. Computed eigenvalues decide nothing by
 * themselves. Each irreducible block goes through a list of tests, the cheapest for its size first.
 *
 * @param solves gives the shifted solves that a large block needs
 * @param seed of their random starts
 * @param budget once it ends, large blocks stay undecided
 */
public record StabilityDecision(Boundary boundary, Function<Family, ShiftedFamily> solves, long seed, Budget budget) {
    /** Up to this size exact arithmetic costs less than shifted solves. Up to the always finished one, eigenvectors do. */
    private static final int FEW_STATES = 16;

    /** A coefficient that is not a parameter is taken to be computed to this relative error. */
    private static final double COEFFICIENT_ERROR = 8 * Rounding.EPSILON;

    /** Returns an evaluation that states this verdict. What is undecided is neither stable nor confirmed. */
    public static Evaluation marked(Evaluation evaluation, Verdict verdict) {
        return evaluation
                .withStable(verdict == Verdict.STABLE)
                .withStabilityDecided(verdict != Verdict.UNKNOWN)
                .withConfirmed(evaluation.isConfirmed() && verdict != Verdict.UNKNOWN);
    }

    /** Decides A(x) - zE. */
    public Verdict at(Family family, double[] x) {
        Verdict verdict = Verdict.STABLE;
        for (Family block : Blocks.at(family, x)) {
            Verdict own = ofBlock(block, x);
            if (own == Verdict.UNSTABLE) {
                return own;
            }
            verdict = own == Verdict.UNKNOWN ? own : verdict;
        }
        return verdict;
    }

    /** Returns whether it is shown that a mode which no parameter moves is not stable. */
    public boolean hasFixedUnstableMode(Family family) {
        for (Family block : Blocks.of(family)) {
            double[] open = new double[block.terms().size()];
            Arrays.fill(open, Double.NaN);
            Verdict verdict = open.length == 0
                    ? ofBlock(block, new double[family.parameters().size()])
                    : exactly(new ExactPencil(block, open));
            if (verdict == Verdict.UNSTABLE) {
                return true;
            }
        }
        return false;
    }

    private Verdict ofBlock(Family block, double[] x) {
        Supplier<Verdict> enclosed = () -> block.size() <= SizePolicy.ALWAYS_FINISHED
                        || (block.size() <= SizePolicy.MAX_DECOMPOSED && budget.remains())
                ? Enclosure.of(PencilFamily.of(block), x, boundary.region()).verdict(boundary)
                : Verdict.UNKNOWN;
        Supplier<Verdict> exact = () -> exactly(block, x);
        Supplier<Verdict> shifted = () -> ShiftedStability.of(
                () -> solves.apply(Blocks.balanced(block, x)),
                x,
                boundary,
                seed,
                SizePolicy.budgetFor(block.size(), budget));
        for (Supplier<Verdict> test : block.size() <= FEW_STATES
                ? List.of(enclosed, exact, shifted)
                : block.size() <= SizePolicy.ALWAYS_FINISHED
                        ? List.of(enclosed, shifted, exact)
                        : List.of(shifted, exact, enclosed)) {
            try {
                Verdict verdict = test.get();
                if (verdict != Verdict.UNKNOWN) {
                    return verdict;
                }
            } catch (NumericalException | InvalidProblemException overflowOrNoMemory) {
                // The next test may do without what this one lacked.
            }
        }
        return Verdict.UNKNOWN;
    }

    /** The verdict must stay the same when any rounded coefficient moves by as much as all of them may together. */
    private Verdict exactly(Family block, double[] x) {
        List<Coefficient> all =
                block.terms().stream().map(Family.Term::coefficient).toList();
        double[] values = all.stream().mapToDouble(f -> f.value(x)).toArray();
        int[] rounded = IntStream.range(0, values.length)
                .filter(t -> !isExact(all.get(t), x))
                .toArray();
        Verdict verdict = exactly(new ExactPencil(block, values));
        for (int k = 0; k < 2 * rounded.length && verdict != Verdict.UNKNOWN; k++) {
            double[] moved = values.clone();
            moved[rounded[k / 2]] *= 1 + (k % 2 == 0 ? 1 : -1) * rounded.length * COEFFICIENT_ERROR;
            boolean mayGoOn = block.size() <= FEW_STATES || budget.remains();
            verdict = mayGoOn && exactly(new ExactPencil(block, moved)) == verdict ? verdict : Verdict.UNKNOWN;
        }
        return verdict;
    }

    /** Where the whole polynomial costs too much, a rigid-body mode or an integrator can still be found. */
    private Verdict exactly(ExactPencil pencil) {
        return pencil.polynomial()
                .map(polynomial -> polynomial.isStable(boundary) ? Verdict.STABLE : Verdict.UNSTABLE)
                .orElseGet(() -> pencil.hasEigenvalue(boundary.offset(), budget)
                                || (boundary.isCircle() && pencil.hasEigenvalue(-boundary.offset(), budget))
                        ? Verdict.UNSTABLE
                        : Verdict.UNKNOWN);
    }

    private static boolean isExact(Coefficient f, double[] x) {
        if (!f.isAffine()) {
            return false;
        }
        double[] slopes = f.gradient(x);
        BigDecimal sum = new BigDecimal(f.value(new double[x.length]));
        for (int j = 0; j < x.length; j++) {
            sum = sum.add(new BigDecimal(slopes[j]).multiply(new BigDecimal(x[j])));
        }
        return sum.compareTo(new BigDecimal(f.value(x))) == 0;
    }
}
