package org.maxstab.objectives.abscissa;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Family;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.model.dense.CharacteristicTable;
import org.maxstab.model.dense.LoopGains;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.objectives.dense.StabilityMargin;
import org.maxstab.objectives.dense.Worst;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.ParameterSizes;
import org.maxstab.spi.Task;

/**
 * The negated spectral abscissa, or radius, of the worst of some small square families.
 *
 * @param families the task's, balanced
 */
record SpectralFunction(List<PencilFamily> families, Task task) implements ObjectiveFunction {
    @Override
    public int dimension() {
        return families.get(0).dimension();
    }

    @Override
    public Evaluation evaluate(double[] x) {
        return Worst.of(IntStream.range(0, families.size()).boxed().toList(), k -> evaluate(k, x));
    }

    @Override
    public Evaluation estimate(double[] x, @Nullable Evaluation near) {
        return Worst.of(families, family -> estimate(family, x)).withConfirmed(false);
    }

    @Override
    public <C> Optional<C> capability(Class<C> type) {
        Object offered = null;
        if (type == ParameterSizes.class) {
            offered = new StabilityMargin(families, boundary());
        }
        if (type == BoxBound.class && hasPolynomials()) {
            offered = AbscissaBound.ofSquare(families, boundary().region(), 0);
        }
        return Optional.ofNullable(type.cast(offered));
    }

    private Evaluation evaluate(int index, double[] x) {
        Family family = task.problem().families().get(index);
        PencilFamily dense = families.get(index);
        Boundary boundary = boundary();
        SpectralExtent found = SpectralExtent.of(family, x, boundary.region());
        Verdict verdict =
                found.verdict() == Verdict.UNKNOWN ? StabilityDecision.of(task).at(family, x) : found.verdict();
        // Within its floor, the value is moved to the side of the boundary that was shown.
        double extent = switch (verdict) {
            case STABLE -> Math.min(found.extent(), Math.nextDown(boundary.offset()));
            case UNSTABLE -> Math.max(found.extent(), boundary.offset());
            case UNKNOWN -> found.extent();
        };
        Evaluation at = Evaluation.of(x, 0.0 - extent, estimate(dense, x).gradient())
                .withZ(found.z().im() < 0 && dense.isReal() ? found.z().conjugate() : found.z())
                .withRoundingFloor(found.floor());
        boolean isZero = Math.abs(extent) <= found.floor() && !boundary.isCircle();
        return StabilityDecision.marked(
                isZero ? at.withScale(LoopGains.typicalRate(new Pencil(dense.base(), dense.g()), boundary)) : at,
                verdict);
    }

    private Evaluation estimate(PencilFamily family, double[] x) {
        Evaluation at =
                new StabilityMargin(List.of(family), new Boundary(boundary().region(), 0)).evaluate(x);
        return at.withStable(at.score() + boundary().offset() > 0);
    }

    /** With no epsilon to absorb a residual, only the characteristic polynomial closes boxes near an optimum. */
    private boolean hasPolynomials() {
        return !boundary().isCircle()
                && families.stream().allMatch(family -> Double.isFinite(CharacteristicTable.work(family)));
    }

    private Boundary boundary() {
        return Boundary.of(task.problem().region());
    }
}
