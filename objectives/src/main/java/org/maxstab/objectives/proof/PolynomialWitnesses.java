package org.maxstab.objectives.proof;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.CharacteristicTable;
import org.maxstab.model.dense.PencilFamily;

/** Conditions on the characteristic polynomial. It is computed once the cells have cost as much, so an easy problem never pays for it. */
final class PolynomialWitnesses implements WitnessSource {
    /** Bounding a cell takes about as long as this many products of long integers. */
    private static final double WORK_OF_A_CELL = 1000;

    private static final double FURTHER_OUT = 0.4; // Of the way to an unstable root, for a second line.
    private static final double BELOW_TARGET = 1 - 1e-13; // Room for the rounding of a perturbation's norm.
    private static final double REAL_ANGLE = 1e-12; // A point within this angle of the real axis counts as real.

    private final PencilFamily family;
    private final double tableWork;
    private final AtomicLong cells = new AtomicLong();
    private volatile @Nullable Polynomials polynomials;
    private volatile List<StabilityCondition> signs = List.of();

    PolynomialWitnesses(PencilFamily family) {
        this.family = family;
        tableWork = CharacteristicTable.work(family);
    }

    @Override
    public boolean givesConditions(Boundary boundary) {
        return polynomials(boundary) != null;
    }

    /** Adds the signs of the coefficients about the line, and the inherited conditions that hold for it. */
    @Override
    public void beforeLooking(FamilyEvidence evidence, List<StabilityCondition> inherited, List<Triplet> points) {
        Boundary boundary = evidence.boundary;
        if (polynomials == null
                && Double.isFinite(tableWork)
                && Polynomials.serve(boundary)
                && cells.getAndIncrement() == (long) (tableWork / WORK_OF_A_CELL)) {
            polynomials = new Polynomials(CharacteristicTable.of(family, boundary.region()));
        }
        Polynomials plain = polynomials(boundary);
        if (plain == null) {
            return;
        }
        double line = Polynomials.line(boundary);
        List<StabilityCondition> last = signs;
        List<StabilityCondition> known =
                last.isEmpty() || last.get(0).line() != line ? plain.positivity(line, family.rows() + 1) : last;
        signs = known;
        known.forEach(evidence::add);
        for (StabilityCondition condition : inherited) {
            if (condition.line() >= line && !known.contains(condition)) {
                evidence.add(condition);
            }
        }
    }

    /** Adds what stability alone implies. */
    @Override
    public void atEigenvalues(Inquiry inquiry) {
        Boundary boundary = inquiry.boundary;
        Polynomials plain = polynomials(boundary);
        double line = Polynomials.line(boundary);
        List<Complex> unstable = inquiry.unstable;
        for (int k = 0; plain != null && k < unstable.size() && inquiry.isOpen(); k++) {
            Complex root = Polynomials.image(boundary, unstable.get(k));
            if (root.im() != 0) {
                inquiry.add(plain.hermite(line, root));
                // Hermite's condition is weak if another root lies near the mirror image; a line further out moves that
                // image.
                double excess = root.re() - line;
                Complex mirror = new Complex(line - excess, root.im());
                if (inquiry.eigenvalues.stream()
                        .anyMatch(z ->
                                Polynomials.image(boundary, z).minus(mirror).abs() < excess)) {
                    inquiry.add(plain.hermite(line + FURTHER_OUT * excess, root));
                }
            } else if (k + 1 < unstable.size() && unstable.get(k + 1).im() == 0) {
                plain.positivity(
                                Math.max(
                                        line,
                                        (root.re()
                                                        + Polynomials.image(boundary, unstable.get(k + 1))
                                                                .re())
                                                / 2),
                                1)
                        .forEach(inquiry::add);
            }
        }
    }

    /** For each point, takes the perturbation of the target's size that pushes an eigenvalue outward from there. */
    @Override
    public void atLowPoints(Inquiry inquiry) {
        Boundary boundary = inquiry.boundary;
        Polynomials plain = polynomials(boundary);
        double line = Polynomials.line(boundary);
        double size = BELOW_TARGET * inquiry.target();
        for (int k = 0; plain != null && size > 0 && k < inquiry.points().size() && inquiry.isOpen(); k++) {
            Triplet point = inquiry.points().get(k);
            Complex slope = inquiry.pencil.slope(point);
            double steepness = slope.abs();
            double[] v = point.v();
            double[] u = new double[v.length];
            Complex push = steepness == 0 ? new Complex(size, 0) : slope.times(-size / steepness);
            Complex factor = push.times(boundary.normal(point.z()));
            Vectors.addScaled(u, factor.re(), factor.im(), point.u());
            boolean real =
                    Math.abs(point.z().im()) <= REAL_ANGLE * Math.abs(point.z().re());
            if (real) {
                // The constant coefficient is the value at the real point of the line; the leading one, at z = -1.
                Triplet turned = new Triplet(point.z(), size, u, v).realPart();
                inquiry.add(plain.perturbed(turned.u(), turned.v())
                        .positivity(line, family.rows() + 1)
                        .get(boundary.isCircle() && point.z().re() < 0 ? family.rows() : 0));
            }
            if (!real || !inquiry.unstable.isEmpty()) {
                Polynomials perturbed = plain.perturbed(u, v);
                inquiry.add(perturbed.hermite(line, perturbed.root(inquiry.x, Polynomials.image(boundary, point.z()))));
            }
        }
    }

    private @Nullable Polynomials polynomials(Boundary boundary) {
        return Polynomials.serve(boundary) ? polynomials : null;
    }
}
