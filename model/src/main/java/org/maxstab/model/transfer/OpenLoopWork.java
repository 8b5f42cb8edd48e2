package org.maxstab.model.transfer;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.NumericalException;
import org.maxstab.model.descriptor.Mass;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.spi.Budget;
import org.maxstab.threads.Once;

/** The solves with one open loop, the work that they are still allowed, and the poles that they found. Threads share it. */
final class OpenLoopWork implements AutoCloseable {
    private static final double SCHUR_COST = 25; // Operations of a Schur form, over n^3.
    private static final double ANALYSIS_COST =
            5e4; // Operations to balance and analyse a sparse matrix, for each entry.

    /** The operations that are allowed from the start, since the first halvings shape all later boxes. A small plant owes as many. */
    private static final double FIRST_ALLOWANCE = 3e9;

    /** Up to this size a box is so quick that most searches end before this code would be warm. */
    private static final int SMALL = 24;

    private static final int FRUITLESS_SEARCHES = 4;

    final int size;
    final boolean isReal;

    /** Whether the sign of a determinant tells a parity. With a singular E, eigenvalues also pass through infinity. */
    final boolean hasSigns;

    /** The size of the largest entry of A0 over that of E. */
    final double scale;

    private final Supplier<OpenSolves> preparation;
    private final Budget budget;
    private final Once<Optional<OpenSolves>> solves = new Once<>();
    private final DoubleAdder allowed = new DoubleAdder();
    private final List<Complex> poles = new CopyOnWriteArrayList<>();

    /** The guesses near which poles were sought. */
    private final List<Complex> searched = new CopyOnWriteArrayList<>();

    OpenLoopWork(Family closed, Function<Family, ShiftedFamily> solves, long seed, Budget budget) {
        Family base = Family.of(List.of(), closed.base());
        Family open = closed.e().map(base::withE).orElse(base);
        this.budget = budget;
        preparation = () -> new OpenSolves(open, solves, seed, budget);
        size = open.size();
        isReal = Operators.isReal(open);
        hasSigns = isReal && !Mass.isSingularIn(open);
        scale = largest(open.base()) / open.e().map(OpenLoopWork::largest).orElse(1.0);
        allowed.add((size > SMALL ? 1 : -1) * FIRST_ALLOWANCE
                - Math.min(
                        SCHUR_COST * Math.pow(size, 3),
                        ANALYSIS_COST * open.base().nonzeros()));
    }

    /** Allows this many more operations, or if it is negative, notes that they were done. */
    void allow(double operations) {
        allowed.add(operations);
    }

    /** Allows the work of this many shifts whatever they cost, and the first allowance again for their discs. */
    void allowShifts(int count) {
        allow(Math.max(
                0, FIRST_ALLOWANCE + count * solves().map(OpenSolves::shiftCost).orElse(0.0) - allowed.sum()));
    }

    /** Returns whether nothing has been solved, and nothing may be yet. */
    boolean isIdle() {
        return solves.ifMade().isEmpty() && allowed.sum() < 0;
    }

    /** Does some work, if there is time and one more shift is allowed. Solves that fail give nothing. */
    <T> Optional<T> ifAffordable(Function<OpenSolves, Optional<T>> work) {
        try {
            return allowed.sum() < 0 || !budget.remains()
                    ? Optional.empty()
                    : solves().filter(open -> allowed.sum() >= open.shiftCost()).flatMap(work);
        } catch (NumericalException inaccurate) {
            return Optional.empty();
        }
    }

    /** Returns whether an eigenvalue, to within rounding, passes a test. It may search near a guess beyond the boundary. */
    boolean hasPole(Predicate<Complex> test, Complex guess, Boundary boundary) {
        Complex near = isReal && guess.im() < 0 ? guess.conjugate() : guess;
        if (poles.stream().noneMatch(test)
                && searched.size() < FRUITLESS_SEARCHES + poles.size()
                && searched.stream().noneMatch(z -> z.minus(near).abs() < boundary.excess(near) / 2)) {
            Optional<List<Complex>> found = ifAffordable(open -> {
                allow(-open.shiftCost() / 2);
                searched.add(near);
                return Optional.of(open.eigenvaluesNear(near, boundary));
            });
            for (Complex pole : found.orElse(List.of())) {
                if (poles.stream().noneMatch(z -> z.minus(pole).abs() < boundary.excess(pole) / 2)) {
                    poles.addAll(isReal ? List.of(pole, pole.conjugate()) : List.of(pole));
                }
            }
        }
        return poles.stream().anyMatch(test);
    }

    @Override
    public void close() {
        solves.ifMade().flatMap(Function.identity()).ifPresent(OpenSolves::close);
    }

    private Optional<OpenSolves> solves() {
        return solves.get(() -> {
            try {
                return Optional.of(preparation.get());
            } catch (NumericalException | InvalidProblemException overflowOrNoMemory) {
                return Optional.empty();
            }
        });
    }

    private static double largest(Matrix matrix) {
        double[] largest = {0};
        matrix.forEachNonzero((i, j, re, im) -> largest[0] = Math.max(largest[0], Math.abs(re) + Math.abs(im)));
        return largest[0];
    }
}
