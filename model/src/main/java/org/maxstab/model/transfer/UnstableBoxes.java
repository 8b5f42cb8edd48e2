package org.maxstab.model.transfer;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Stability;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;

/**
 * Proves that no point of a box is stable, by the {@link ReturnDifference} alone. Where no known eigenvalue leads to a guess,
 * it takes one from the whole closed loop.
 */
public record UnstableBoxes(Transfer transfer, ShiftedFamily closedLoop, Boundary boundary, Budget budget)
        implements BoxBound.Bounder {
    /** A box that needs more new shifts than this is halved instead. */
    private static final int MAX_SHIFTS = 20;

    /** Returns whether a proof may be possible on parts of this box. It is quick. */
    public boolean appliesTo(Box whole) {
        return IntStream.range(0, whole.dimension())
                                .filter(j -> whole.width(j) > 0)
                                .count()
                        <= ReturnDifference.MAX_VARYING
                && transfer.minors.pieces().stream()
                        .allMatch(piece -> piece.coefficient().bounds(whole).isPresent());
    }

    /**
     * Returns the bound minus infinity for a box with no stable point, and otherwise plus infinity. The estimate is 0 if
     * the centre is known to be unstable, and otherwise plus infinity. The side is -1 if no side is preferred.
     */
    @Override
    public BoxBound.Answer bound(BoxBound.Request request) {
        return bound(request.box(), () -> unstableEigenvalue(request.box().centre()));
    }

    /** Returns the same, given where to get an unstable eigenvalue at the centre. */
    public BoxBound.Answer bound(Box box, Supplier<Optional<Complex>> atCentre) {
        transfer.work.allowShifts(MAX_SHIFTS);
        Optional<ReturnDifference> quotient = ReturnDifference.over(transfer, box);
        double unknown = Double.POSITIVE_INFINITY;
        if (quotient.isPresent() && quotient.get().signs(boundary).stream().anyMatch(ReturnDifference::isNegative)) {
            return new BoxBound.Answer(-unknown, 0, 0, null, List.of());
        }
        Optional<Complex> eigenvalue = transfer.recall(box, boundary).or(atCentre);
        eigenvalue.ifPresent(z -> transfer.remember(box.centre(), z));
        boolean proved = quotient.isPresent()
                && eigenvalue.isPresent()
                && quotient.get().hasEigenvalueOutside(eigenvalue.get(), boundary);
        int side = quotient.map(ReturnDifference::sideToHalve).orElse(-1);
        return new BoxBound.Answer(
                proved ? -unknown : unknown, side, eigenvalue.isPresent() ? 0 : unknown, null, List.of());
    }

    private Optional<Complex> unstableEigenvalue(double[] x) {
        try (ShiftedSystem system = closedLoop.at(x, ShiftedFamily.Purpose.PROOF)) {
            Stability stability = system.stability(boundary, budget);
            return stability.eigenvalues().stream()
                    .findFirst()
                    .filter(z -> stability.verdict() == Stability.Verdict.UNSTABLE);
        }
    }
}
