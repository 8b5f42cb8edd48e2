package org.maxstab.objectives.abscissa;

import java.util.List;
import java.util.Optional;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.CharacteristicTable;
import org.maxstab.linalg.ParameterSizes;
import org.maxstab.linalg.PencilFamily;
import org.maxstab.linalg.Spectrum;
import org.maxstab.objectives.dense.StabilityMargin;
import org.maxstab.objectives.dense.Worst;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;

/** The negated spectral abscissa, or radius, of the worst of some small square families. */
record SpectralFunction(List<PencilFamily> families, Region region) implements ObjectiveFunction {
    @Override
    public int dimension() {
        return families.get(0).dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return Worst.of(families, family -> evaluate(family, x));
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        Object offered = null;
        if (type == ParameterSizes.class) {
            offered = new StabilityMargin(families, Boundary.of(region));
        }
        if (type == BoxBound.class && hasPolynomials()) {
            offered = AbscissaBound.ofSquare(families, region, 0);
        }
        return Optional.ofNullable(type.cast(offered));
    }

    /** With no epsilon to absorb a residual, only the characteristic polynomial closes boxes near an optimum. */
    private boolean hasPolynomials() {
        return region == Region.LEFT_HALF_PLANE
                && families.stream().allMatch(family -> Double.isFinite(CharacteristicTable.work(family)));
    }

    private Evaluation evaluate(PencilFamily family, double[] x) {
        Evaluation at = new StabilityMargin(List.of(family), new Boundary(region, 0)).evaluate(x);
        Boundary boundary = Boundary.of(region);
        double margin = at.score() + boundary.offset();
        return at.withStable(margin > at.roundingFloor()
                || (margin > 0 && Spectrum.of(family.at(x), boundary).isStable()));
    }
}
