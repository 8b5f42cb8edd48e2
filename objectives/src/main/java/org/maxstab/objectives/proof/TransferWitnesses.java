package org.maxstab.objectives.proof;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.model.ShiftedModel;
import org.maxstab.model.Snapshot;
import org.maxstab.model.shifted.Operators;
import org.maxstab.model.transfer.Perturbation;
import org.maxstab.model.transfer.ReturnDifference;
import org.maxstab.model.transfer.Transfer;

/**
 * Shows from the whole loop's {@link ReturnDifference} that A(x) is unstable on a cell, or that A(x) - c u v* is, for unit
 * vectors and a c just below the target. A reduced model only supplies the guesses. The solves are paid for by the cells.
 */
record TransferWitnesses(Transfer transfer, Model model) implements WitnessSource {
    /** A look at a point takes about this many operations for each product of a QR factorization, and this many besides. */
    private static final double COST_OF_A_PRODUCT = 500;

    private static final double LEAST_COST = 3e6;

    /** The solves may cost this many times the looks, since they save many more. */
    private static final double SHARE = 2;

    /** How many of a look's points are tried. */
    private static final int GUESSES = 2;

    /** A valley above this fraction of the target leaves a perturbation no room. */
    private static final double DEEP = 0.9995;

    private static final double BELOW_TARGET = 1 - 1e-11; // Room for the rounding of the vectors' norms.

    /** A valley within this fraction of its least width of the real axis gets real vectors, which give signs. */
    private static final double NEARLY_REAL = 0.25;

    @Override
    public void beforeLooking(FamilyEvidence evidence, List<StabilityCondition> conditions, List<Triplet> inherited) {
        tryUnperturbed(evidence, inherited);
        double size = BELOW_TARGET * evidence.target();
        if (evidence.isOpen() && !inherited.isEmpty() && inherited.get(0).sigma() < DEEP * size) {
            transfer.bestPush(evidence.cell.centre(), size, inherited.get(0), evidence.boundary)
                    .ifPresent(push -> tryPush(evidence, push, size));
        }
    }

    @Override
    public void atCentre(Inquiry centre, List<Triplet> incumbent) {
        Pencil pencil = centre.pencil;
        transfer.allow(SHARE * (LEAST_COST + COST_OF_A_PRODUCT * pencil.rows() * Math.pow(pencil.columns(), 2)));
        ReturnDifference.over(transfer, centre.cell.box())
                .ifPresent(quotient ->
                        enclose(centre, quotient, centre.points().stream().map(Triplet::z)));
    }

    /** Pushes the eigenvalue of a valley across the boundary, or one that is barely beyond it further. */
    @Override
    public void asLastResort(Inquiry centre) {
        double size = BELOW_TARGET * centre.target();
        Boundary boundary = centre.boundary;
        for (Triplet point :
                centre.points().subList(0, Math.min(GUESSES, centre.points().size()))) {
            if (!centre.isOpen() || !(point.sigma() < DEEP * size)) {
                return;
            }
            Triplet valley = boundary.excess(point.z()) > 0
                    ? centre.pencil.sample(boundary.nearest(point.z()), point.v())
                    : point;
            if (valley.sigma() < DEEP * size) {
                transfer.bestPush(centre.x, size, valley, boundary)
                        .or(() -> newPerturbation(centre, valley, size)
                                .flatMap(made -> made.push(centre.x, size, valley.z(), Transfer.Growth.SHIFT)))
                        .ifPresent(push -> tryPush(centre, push, size));
            }
        }
    }

    private void tryUnperturbed(FamilyEvidence evidence, List<Triplet> points) {
        ReturnDifference.over(transfer, evidence.cell.box()).ifPresent(quotient -> {
            quotient.signs(evidence.boundary).forEach(sign -> addAtLeastZero(evidence, Double.NEGATIVE_INFINITY, sign));
            if (evidence.isOpen()) {
                enclose(
                        evidence,
                        quotient,
                        Stream.concat(
                                transfer.recall(evidence.cell.box(), evidence.boundary).stream(),
                                points.stream().map(Triplet::z)));
            }
        });
    }

    private void enclose(FamilyEvidence evidence, ReturnDifference quotient, Stream<Complex> guesses) {
        guesses.filter(z -> evidence.boundary.excess(z) > 0)
                .sorted(evidence.boundary.outermostFirst())
                .limit(GUESSES)
                .filter(z -> quotient.hasEigenvalueOutside(z, evidence.boundary))
                .findFirst()
                .ifPresent(z -> {
                    transfer.remember(evidence.cell.centre(), z);
                    addAtLeastZero(evidence, Double.NEGATIVE_INFINITY, -1);
                });
        evidence.advise(quotient.sideToHalve());
    }

    private static void tryPush(FamilyEvidence evidence, Perturbation.Push push, double size) {
        double level = size / Math.sqrt(BELOW_TARGET);
        push.by().over(evidence.cell.box(), size).ifPresent(quotient -> {
            quotient.signs(evidence.boundary, 1).forEach(sign -> addAtLeastZero(evidence, level, sign));
            if (evidence.isOpen() && quotient.hasEigenvalueOutside(push.to(), evidence.boundary)) {
                addAtLeastZero(evidence, level, -1);
            }
            evidence.advise(quotient.sideToHalve());
        });
    }

    /** Takes the whole loop's singular vectors in a valley, turned so that they push outward. */
    private Optional<Perturbation> newPerturbation(Inquiry centre, Triplet valley, double size) {
        if (!transfer.affordsPerturbation()) {
            return Optional.empty();
        }
        ClosedLoop loop = model.loop();
        double width = size / Vectors.norm(centre.pencil.applyMass(valley.v()));
        boolean isReal = Operators.isReal(loop.family()) && Math.abs(valley.z().im()) < NEARLY_REAL * width;
        Complex z = isReal ? new Complex(valley.z().re(), 0) : valley.z();
        Model whole = model.restriction().isEmpty() ? model : new ShiftedModel(loop);
        try (Snapshot snapshot = whole.at(centre.x, Query.of(loop.task(), Query.Effort.SAMPLE))) {
            Triplet at = isReal ? snapshot.triplet(z).realPart() : snapshot.triplet(z);
            Complex turn = snapshot.slope(at).times(centre.boundary.normal(z));
            double[] u = new double[at.u().length];
            Vectors.addScaled(u, -turn.re(), -turn.im(), at.u());
            return turn.abs() > 0
                    ? transfer.perturb(
                            Vectors.normalize(u), Vectors.normalize(at.v().clone()), z)
                    : Optional.empty();
        }
    }

    /** Adds the claim that a function, given at the vertices or as a constant, is not negative where D is above a level. */
    private static void addAtLeastZero(FamilyEvidence evidence, double level, double... values) {
        double[] b = new double[evidence.cell.vertices()];
        Arrays.setAll(b, vertex -> values[vertex % values.length]);
        evidence.add(new Inequality(new double[b.length], b, level, null, "transfer", Map::of, null));
    }
}
