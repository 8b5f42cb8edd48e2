package org.maxstab.model.transfer;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.Stability;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;

/**
 * Proves that no point of a box is stable, by the {@link ReturnDifference} alone. It takes its guesses from the eigenvalues
 * of the whole closed loop.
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
        Box box = request.box();
        transfer.work.allowShifts(MAX_SHIFTS);
        Optional<ReturnDifference> quotient = ReturnDifference.over(transfer, box);
        Complex inherited = request.hint() instanceof Complex z ? z : null;
        boolean proved = quotient.isPresent() && proves(quotient.get(), inherited);
        Complex eigenvalue = proved ? boundary.point(0) : unstableEigenvalue(box.centre());
        proved |= eigenvalue != null && quotient.isPresent() && proves(quotient.get(), eigenvalue);
        double unknown = Double.POSITIVE_INFINITY;
        int side = quotient.map(ReturnDifference::sideToHalve).orElse(-1);
        return new BoxBound.Answer(
                proved ? -unknown : unknown, side, eigenvalue == null ? unknown : 0, eigenvalue, List.of());
    }

    private boolean proves(ReturnDifference quotient, @Nullable Complex guess) {
        return (guess != null && quotient.hasEigenvalueOutside(guess, boundary))
                || quotient.signs(boundary).stream().anyMatch(ReturnDifference::isNegative);
    }

    private @Nullable Complex unstableEigenvalue(double[] x) {
        try (ShiftedSystem system = closedLoop.at(x, ShiftedFamily.Purpose.PROOF)) {
            Stability stability = system.stability(boundary, budget);
            return stability.verdict() == Stability.Verdict.UNSTABLE
                    ? stability.eigenvalues().get(0)
                    : null;
        }
    }
}
