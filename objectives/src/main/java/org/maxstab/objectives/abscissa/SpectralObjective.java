package org.maxstab.objectives.abscissa;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxstab.Region;
import org.maxstab.linalg.Boundary;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.model.Snapshot;
import org.maxstab.model.dense.CharacteristicTable;
import org.maxstab.model.dense.LoopGains;
import org.maxstab.model.shifted.Stability.Verdict;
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
        return Model.balanced(task, ClosedLoop::balanced);
    }

    @Override
    public Finding evaluate(Model model, double[] x, @Nullable Finding near, Query query) {
        Boundary boundary = model.loop().boundary();
        try (Snapshot snapshot = model.at(x, query)) {
            Evaluation computed = snapshot.margin(boundary.at(0), List.of());
            return new Finding(
                    query.isExact()
                            ? enclosed(model, snapshot, computed, query.budget())
                            : computed.withStable(computed.score() + boundary.offset() > 0)
                                    .withConfirmed(false),
                    List.of());
        }
    }

    /** With no epsilon to absorb a residual, only the characteristic polynomial closes boxes near an optimum. */
    @Override
    public Optional<BoxBound> bound(List<Model> models) {
        boolean hasPolynomials = !models.get(0).loop().boundary().isCircle()
                && models.stream().allMatch(model -> Double.isFinite(CharacteristicTable.work(model.pencils())));
        return hasPolynomials ? Optional.of(new AbscissaBound(models, 0)) : Optional.empty();
    }

    private static Evaluation enclosed(Model model, Snapshot snapshot, Evaluation computed, Budget budget) {
        ClosedLoop loop = model.loop();
        Boundary boundary = loop.boundary();
        double[] x = computed.x();
        SpectralExtent found = SpectralExtent.of(loop.family(), x, boundary.region());
        Verdict verdict = found.verdict() == Verdict.UNKNOWN ? loop.stability(x, boundary, budget) : found.verdict();
        // Within its floor, the value is moved to the side of the boundary that was shown.
        double extent = switch (verdict) {
            case STABLE -> Math.min(found.extent(), Math.nextDown(boundary.offset()));
            case UNSTABLE -> Math.max(found.extent(), boundary.offset());
            case UNKNOWN -> found.extent();
        };
        Evaluation at = Evaluation.of(x, 0.0 - extent, computed.gradient())
                .withZ(snapshot.upper(found.z()))
                .withRoundingFloor(found.floor());
        boolean isZero = Math.abs(extent) <= found.floor() && !boundary.isCircle();
        return StabilityDecision.marked(
                isZero ? at.withScale(LoopGains.typicalRate(model.pencils(), boundary)) : at, verdict);
    }
}
