package org.maxstab.objectives.abscissa;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.CharacteristicTable;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Eigen;
import org.maxstab.linalg.ParameterSizes;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.PencilFamily;
import org.maxstab.linalg.Spectrum;
import org.maxstab.objectives.dense.StabilityMargin;
import org.maxstab.objectives.dense.Worst;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;

/** The negated spectral abscissa, or radius, of the worst of some small square families. */
record SpectralFunction(List<PencilFamily> families, Region region) implements ObjectiveFunction {
    /** How many perturbed matrices measure the rounding floor. */
    private static final int PROBES = 6;

    /** Above this size two have to do, since each costs half an evaluation. */
    private static final int FEW_STATES = 200;

    @Override
    public int dimension() {
        return families.get(0).dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        double[] floor = {0};
        Evaluation worst = Worst.of(families, family -> {
            Evaluation at = evaluate(family, x);
            floor[0] = Math.max(floor[0], roundingFloor(family, x, at));
            return at;
        });
        return worst.withRoundingFloor(floor[0]);
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        return Worst.of(families, family -> evaluate(family, x)).withConfirmed(false);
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

    /**
     * Eigenvalues coalesce at a minimizer, where no condition number tells how far rounding moves them. So this measures
     * it, by perturbing every entry by the rounding floor of the matrix, which is many times the actual rounding.
     */
    private double roundingFloor(PencilFamily family, double[] x, Evaluation at) {
        Pencil pencil = family.at(x);
        Boundary origin = new Boundary(region, 0);
        double size = family.roundingFloor(x, at.z().orElseThrow());
        double moved = size / pencil.mass().normBound();

        for (int probe = 0; probe < (family.rows() > FEW_STATES ? 2 : PROBES); probe++) {
            // Each direction is taken with both signs: a double eigenvalue splits outward under only one of them.
            SplittableRandom random = new SplittableRandom(probe / 2);
            double signed = probe % 2 == 0 ? size : -size;
            double[] entries = new double[family.rows() * family.rows()];
            Arrays.setAll(entries, k -> signed * random.nextGaussian());
            Dense perturbed =
                    Dense.ofReal(family.rows(), family.rows(), entries).addScaled(1, 0, pencil.f());
            double extent = Eigen.valuesOf(perturbed, pencil.g()).stream()
                    .mapToDouble(origin::excess)
                    .max()
                    .orElseThrow();
            moved = Math.max(moved, 2 * Math.abs(extent + at.score()));
        }
        return moved;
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
