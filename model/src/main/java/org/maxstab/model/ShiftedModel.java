package org.maxstab.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Complex;
import org.maxstab.Options;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.shifted.Factors;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.spi.Evaluation;

/** A whole loop of any size, seen only through products and solves: by a Schur form or by sparse factors. */
public final class ShiftedModel implements Model {
    /** At an eigenvalue a solve would return its vector alone, so the shift moves by this fraction. */
    private static final double BESIDE = 1e-3;

    private final ClosedLoop loop;
    private final Supplier<ShiftedFamily> solves;

    /** The latest confirmed distance at a stable point. */
    volatile @Nullable Evaluation lastStable;

    /** Takes the loop in its own units, as its singular values need. */
    public ShiftedModel(ClosedLoop loop) {
        this(loop, loop::solves);
    }

    ShiftedModel(ClosedLoop loop, Supplier<ShiftedFamily> solves) {
        this.loop = loop;
        this.solves = solves;
    }

    ShiftedFamily solves() {
        return solves.get();
    }

    @Override
    public ClosedLoop loop() {
        return loop;
    }

    @Override
    public Model dense() {
        return new DenseModel(loop, loop::pencils, Optional.empty());
    }

    @Override
    public Snapshot at(double[] x, Query query) {
        return new ShiftedSnapshot(this, x, query);
    }

    @Override
    public double leastExtent(Box box) {
        return loop.boundary().leastExtent(normOn(box) / solves().massFloor());
    }

    public Operators operators() {
        return solves().operators();
    }

    /** Returns a bound on the norm of A(x) over a box; infinite if a coefficient has none. */
    public double normOn(Box box) {
        return operators().base().normBound()
                + operators().terms().stream()
                        .mapToDouble(term -> term.normBound() * magnitude(term.coefficient(), box))
                        .sum();
    }

    /** Returns whether every distance is to be exact and by level sets, as in the published method. */
    public boolean isPublished() {
        return loop.task().options().preset() == Options.Preset.PAPER && solves().fitsDense();
    }

    /** Returns the directions in which a point's right vector moves with x and z, by a new factorization. */
    public List<double[]> derivatives(double[] x, Triplet point) {
        Complex z = point.z();
        double floor = operators().roundingFloor(x, z);
        double step = BESIDE * z.abs() + floor / operators().massNorm() / BESIDE;
        try (ShiftedSystem system = solves().at(x, ShiftedFamily.Purpose.ESTIMATE);
                Factors factors =
                        system.factor(List.of(point.sigma() * BESIDE <= floor ? z.plus(new Complex(step, 0)) : z))) {
            return Derivatives.at(operators(), system, factors, 0, point);
        }
    }

    static double magnitude(Coefficient f, Box box) {
        return Arrays.equals(box.lower(), box.upper())
                ? Math.abs(f.value(box.lower()))
                : f.bounds(box).map(Coefficient.Bounds::magnitude).orElse(Double.POSITIVE_INFINITY);
    }

    /** A change of A that is smaller than the distance to instability cannot make it unstable. */
    boolean isNearStablePoint(double[] x) {
        Evaluation known = lastStable;
        if (known == null) {
            return false;
        }
        double change = known.roundingFloor();
        for (Operators.Term term : operators().terms()) {
            change += Math.abs(term.coefficient().value(x) - term.coefficient().value(known.x())) * term.normBound();
        }
        return change < (1 - Confirmation.TOLERANCE) * known.score();
    }
}
