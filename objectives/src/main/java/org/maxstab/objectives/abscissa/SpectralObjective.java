package org.maxstab.objectives.abscissa;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.InvalidProblemException;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.NumericalException;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.DenseModel;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.model.ShiftedModel;
import org.maxstab.model.Snapshot;
import org.maxstab.model.dense.CharacteristicTable;
import org.maxstab.model.dense.LoopGains;
import org.maxstab.model.shifted.Blocks;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.Stability.Verdict;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.model.stability.StabilityDecision;
import org.maxstab.objectives.goals.MeasureObjective;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Task;

/** The largest real part of an eigenvalue of A(x); in discrete time, the largest modulus. */
public final class SpectralObjective extends MeasureObjective {

    public SpectralObjective() {
        super(
                "spectral-abscissa",
                Sense.MINIMIZE,
                "the spectral abscissa (in discrete time, the radius)",
                "epsilon",
                "inner",
                "expansion",
                "preset");
    }

    @Override
    public String title(Region region) {
        return region == Region.UNIT_DISC ? "spectral radius" : "spectral abscissa";
    }

    @Override
    protected List<Model> models(Task task) {
        return Model.balanced(task, ClosedLoop::requireStates);
    }

    @Override
    public Finding evaluate(Model model, double[] x, @Nullable Finding near, Query query) {
        ClosedLoop loop = model.loop();
        Boundary boundary = loop.boundary();
        Verdict atInfinity =
                query.isExact() ? loop.descriptor().map(own -> own.admits(x)).orElse(Verdict.STABLE) : Verdict.STABLE;
        if (atInfinity != Verdict.STABLE) {
            Evaluation infinite = Evaluation.of(x, Double.NEGATIVE_INFINITY, new double[x.length]);
            return new Finding(loop.explained(StabilityDecision.marked(infinite, atInfinity)), List.of());
        }
        if (model instanceof ShiftedModel) {
            try {
                Evaluation found = byShiftedSolves(
                        loop,
                        x,
                        near == null ? Optional.empty() : near.evaluation().z(),
                        query);
                if (!Model.needsDecomposition(loop, found, query)) {
                    return new Finding(found, List.of());
                }
            } catch (NumericalException noEigenvalue) {
                if (loop.family().size() > SizePolicy.MAX_DECOMPOSED) {
                    throw noEigenvalue;
                }
            }
        }
        Model dense = new DenseModel(loop, loop::balanced, Optional.empty());
        try (Snapshot snapshot = dense.at(x, query)) {
            Evaluation computed = snapshot.margin(boundary.at(0), List.of());
            if (computed.z().isEmpty()) {
                throw noPoles();
            }
            return new Finding(
                    query.isExact()
                            ? enclosed(dense, computed, query.budget())
                            : computed.withStable(computed.score() + boundary.offset() > 0)
                                    .withConfirmed(false),
                    List.of());
        }
    }

    /** A loop that falls into small blocks needs no cover: each block is enclosed. */
    private static Evaluation byShiftedSolves(ClosedLoop loop, double[] x, Optional<Complex> near, Query query) {
        Boundary boundary = loop.boundary();
        if (Blocks.at(loop.family(), x).stream().allMatch(block -> block.size() <= SizePolicy.ALWAYS_FINISHED)) {
            SpectralExtent found = SpectralExtent.of(loop.family(), x, boundary.region());
            if (found.extent() == Double.NEGATIVE_INFINITY) {
                throw noPoles();
            }
            return decided(loop, found, x, ShiftedExtent.gradient(loop, x, found.z()), query.budget());
        }
        Evaluation found = ShiftedExtent.evaluate(loop, x, near, query);
        if (!query.isExact()) {
            return found;
        }
        boolean isInside = found.isConfirmed() && ShiftedExtent.isClearlyInside(found, boundary);
        return StabilityDecision.marked(found, isInside ? Verdict.STABLE : loop.stability(x, boundary, query.budget()));
    }

    /** With no epsilon to absorb a residual, only the characteristic polynomial closes boxes near an optimum. */
    @Override
    public Optional<BoxBound> bound(List<Model> models) {
        boolean hasPolynomials = !SizePolicy.isLarge(models.get(0).loop().task().problem())
                && !models.get(0).loop().boundary().isCircle()
                && models.stream().allMatch(model -> Double.isFinite(CharacteristicTable.work(model.pencils())));
        return hasPolynomials ? Optional.of(new AbscissaBound(models, 0)) : Optional.empty();
    }

    private static InvalidProblemException noPoles() {
        return new InvalidProblemException("the pencil has no finite poles, so none is outermost");
    }

    private static Evaluation enclosed(Model model, Evaluation computed, Budget budget) {
        ClosedLoop loop = model.loop();
        Boundary boundary = loop.boundary();
        double[] x = computed.x();
        Evaluation at =
                decided(loop, SpectralExtent.of(loop.family(), x, boundary.region()), x, computed.gradient(), budget);
        boolean isZero = Math.abs(at.score()) <= at.roundingFloor() && !boundary.isCircle();
        return isZero ? at.withScale(LoopGains.typicalRate(model.pencils(), boundary)) : at;
    }

    private static Evaluation decided(
            ClosedLoop loop, SpectralExtent found, double[] x, double[] gradient, Budget budget) {
        Boundary boundary = loop.boundary();
        Verdict verdict = found.verdict() == Verdict.UNKNOWN ? loop.stability(x, boundary, budget) : found.verdict();
        // Within its floor, the value is moved to the side of the boundary that was shown.
        double extent = switch (verdict) {
            case STABLE -> Math.min(found.extent(), Math.nextDown(boundary.offset()));
            case UNSTABLE -> Math.max(found.extent(), boundary.offset());
            case UNKNOWN -> found.extent();
        };
        Complex z = found.z().im() < 0 && Operators.isReal(loop.family())
                ? found.z().conjugate()
                : found.z();
        return StabilityDecision.marked(
                Evaluation.of(x, 0.0 - extent, gradient).withZ(z).withRoundingFloor(found.floor()), verdict);
    }
}
