package org.maxstab.objectives.reduction;

import java.util.List;
import java.util.OptionalDouble;
import org.maxstab.Box;
import org.maxstab.InvalidProblemException;
import org.maxstab.Problem;
import org.maxstab.linalg.Rounding;
import org.maxstab.model.ShiftedModel;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;

/**
 * Offers to confine the right singular vectors of a worst case to a subspace.
 *
 * @param contour the singular value whose contour the measure follows. The rounding of the reduction is taken off it. If it is empty, the score is a singular value itself.
 */
public record Projection(WorstCase whole, OptionalDouble contour) implements Reducible {
    private static final double LEAST_CONTOUR = 10; // Times the rounding of the reduction.

    @Override
    public boolean isLarge() {
        Problem problem = whole.task().problem();
        return SizePolicy.isLarge(problem)
                && (contour.isEmpty()
                        || problem.box().filter(this::standsOutOfRounding).isPresent());
    }

    @Override
    public Subspace newSubspace(Search search) {
        Box box = search.box()
                .filter(this::standsOutOfRounding)
                .orElseThrow(
                        () -> new InvalidProblemException(
                                "a subspace needs bounds on the parameters"
                                        + (contour.isEmpty()
                                                ? ""
                                                : " and on the coefficients, and an epsilon well above the rounding of A: use the maximizer local")));
        return new ProjectedSubspace(this, box, search.options());
    }

    List<ShiftedModel> models() {
        return whole.models().stream()
                .map(model -> model instanceof ShiftedModel shifted ? shifted : new ShiftedModel(model.loop()))
                .toList();
    }

    private boolean standsOutOfRounding(Box box) {
        return contour.isEmpty()
                || models().stream()
                        .allMatch(model -> contour.getAsDouble()
                                > LEAST_CONTOUR
                                        * Rounding.unit(model.operators().size())
                                        * model.normOn(box));
    }
}
