package org.maxstab.objectives.bounds;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.Descent;
import org.maxstab.model.dense.LevelSets;
import org.maxstab.model.dense.LowPoints;
import org.maxstab.model.dense.Spectrum;

/** Looks at one family at one point of a cell, and adds the witnesses that it suggests to the evidence. */
final class Inquiry {
    /** How many local minima give witnesses. A maximizer in d parameters can have d + 1 that are equal. */
    private static final int MINIMA = 5;

    /** How many unstable eigenvalues give witnesses. */
    private static final int EIGENVALUES = 2;

    /** A minimum this many times above both the lowest and the target cannot help. */
    private static final double REMOTE = 3;

    /** The descents' tolerance on the squared singular value: two digits below the default gap. */
    private static final double DESCENT_TOLERANCE = 1e-8;

    private final Kit kit;
    private final int index;
    private final double[] x;
    private final Cell cell;
    private final Boundary boundary;
    private final Evidence evidence;
    private final Pencil pencil;
    private final @Nullable Polynomials polynomials;
    private final List<Complex> eigenvalues;
    private final List<Complex> unstable;
    private List<Triplet> points = List.of();
    private boolean scanned;

    Inquiry(Kit kit, int index, double[] x, Boundary boundary, Evidence evidence) {
        this.kit = kit;
        this.index = index;
        cell = evidence.cell();
        this.boundary = boundary;
        this.evidence = evidence;
        pencil = kit.family.at(x);
        this.x = x;
        polynomials = kit.polynomials(boundary);
        eigenvalues = pencil.isSquare() ? Spectrum.of(pencil, boundary).values() : List.of();
        unstable = eigenvalues.stream()
                .filter(z -> boundary.excess(z) >= 0 && !(kit.real && z.im() < 0))
                .limit(EIGENVALUES)
                .toList();
    }

    boolean hasPolynomials() {
        return polynomials != null;
    }

    /** Returns at least the distance here. */
    double value() {
        return !unstable.isEmpty()
                ? 0
                : points.isEmpty() ? Double.POSITIVE_INFINITY : points.get(0).sigma();
    }

    List<Triplet> points() {
        return points;
    }

    /** Returns the points of another inquiry, and the lowest of this one if it had to search for new ones. */
    List<Triplet> joinedTo(Inquiry other) {
        return scanned
                ? Stream.concat(other.points.stream(), points.stream().limit(1)).toList()
                : other.points;
    }

    /** Adds what stability alone implies for the characteristic polynomial. */
    void addInstability() {
        if (polynomials == null) {
            return;
        }
        double line = Polynomials.line(boundary);
        for (int k = 0; k < unstable.size() && !evidence.isClosed(); k++) {
            Complex root = image(unstable.get(k));
            if (root.im() != 0) {
                add(polynomials.hermite(line, root));
                addAcrossMirror(polynomials, line, root);
            } else if (k + 1 < unstable.size() && unstable.get(k + 1).im() == 0) {
                double between = (root.re() + image(unstable.get(k + 1)).re()) / 2;
                polynomials.positivity(Math.max(line, between), 1).forEach(this::add);
            }
        }
    }

    /** Hermite's cut is weak if another root lies near the mirror image; a line further out moves that image. */
    private void addAcrossMirror(Polynomials plain, double line, Complex root) {
        double excess = root.re() - line;
        Complex mirror = new Complex(line - excess, root.im());
        if (eigenvalues.stream().anyMatch(z -> image(z).minus(mirror).abs() < excess)) {
            add(plain.hermite(line + 0.4 * excess, root));
        }
    }

    private Complex image(Complex z) {
        return Polynomials.image(boundary, z);
    }

    /**
     * Finds the unstable eigenvalues' vectors, and the low local minima.
     *
     * @param scan whether to look for new minima even if the inherited ones are below the target
     */
    void findPoints(List<Triplet> inherited, boolean scan, List<Complex> seeds, boolean leavesBoundary) {
        points = new ArrayList<>();
        unstable.forEach(z -> points.add(pencil.sample(z, null)));
        boolean stable = unstable.isEmpty();
        if (!stable && !(evidence.target() > 0)) {
            return;
        }
        Descent descent = new Descent(pencil, boundary, DESCENT_TOLERANCE, evidence.target());
        LowPoints low = new LowPoints(descent, leavesBoundary && !pencil.isSquare());
        low.follow(inherited.stream()
                .filter(point -> !pencil.isSquare()
                        || boundary.excess(point.z()) <= 1e-12 * point.z().abs())
                .toList());
        scanned = scan || low.lowest(1).isEmpty() || (stable && low.lowest().sigma() > evidence.target());
        if (scanned) {
            low.scan(pencil.isSquare() ? eigenvalues : pencil.eigenvalues(), seeds);
        }
        if (stable && evidence.target() > 0 && low.lowest().sigma() > evidence.target()) {
            // Either the point beats the target, or a minimum was missed, without which no cell around it would close.
            low.add(LevelSets.minimize(pencil, boundary, low.lowest(), DESCENT_TOLERANCE, () -> true)
                    .at());
        }
        // At an unstable point, the minima serve the stable part of the cell.
        double ceiling = stable ? REMOTE * Math.max(low.lowest().sigma(), evidence.target()) : 1.5 * evidence.target();
        low.lowest(stable ? MINIMA : EIGENVALUES).stream()
                .filter(point -> point.sigma() <= ceiling)
                .forEach(points::add);
    }

    /** For each point, takes the perturbation of the target's size that pushes an eigenvalue outward from there. */
    void addPerturbations() {
        double size = evidence.target() * (1 - 1e-13);
        for (int k = 0; polynomials != null && size > 0 && k < points.size() && !evidence.isClosed(); k++) {
            Triplet point = points.get(k);
            Complex slope = pencil.slope(point);
            double steepness = slope.abs();
            double[] v = point.v();
            double[] u = new double[v.length];
            Complex push = steepness == 0 ? new Complex(size, 0) : slope.times(-size / steepness);
            Complex factor = push.times(boundary.normal(point.z()));
            Vectors.addScaled(u, factor.re(), factor.im(), point.u());
            double line = Polynomials.line(boundary);
            boolean real =
                    Math.abs(point.z().im()) <= 1e-12 * Math.abs(point.z().re());
            if (real) {
                // The constant coefficient is the value at the real point of the line; the leading one, at z = -1.
                Complex phase = phase(v);
                List<Cut> signs = polynomials
                        .perturbed(realPart(u, phase), realPart(v, phase))
                        .positivity(line, pencil.rows() + 1);
                add(signs.get(boundary.isCircle() && point.z().re() < 0 ? pencil.rows() : 0));
            }
            if (!real || !unstable.isEmpty()) {
                Polynomials perturbed = polynomials.perturbed(u, v);
                add(perturbed.hermite(line, perturbed.root(x, image(point.z()))));
            }
        }
    }

    /** Adds moving witnesses from each point, and standing ones from the incumbent's, which close plateaus. This must be the centre. */
    void addResiduals(List<Triplet> incumbent) {
        Linearization model = Linearization.of(kit.family, cell);
        addResiduals(kit.right, model, pencil, points, incumbent);
        if (kit.left != null && !evidence.isClosed()) {
            Pencil transpose = new Pencil(
                    pencil.f().transpose(),
                    pencil.g() == null ? null : pencil.g().transpose());
            addResiduals(kit.left, model, transpose, transposed(points), transposed(incumbent));
        }
    }

    /** Tries the general proof of instability, where no polynomial has been tried. */
    void addInertia() {
        if (kit.inertia != null && polynomials == null && !unstable.isEmpty() && !evidence.isClosed()) {
            kit.inertia
                    .prove(pencil, eigenvalues, Linearization.of(kit.family, cell), cell, boundary)
                    .ifPresent(this::add);
        }
    }

    private void addResiduals(
            Kit.Side side, Linearization model, Pencil pencil, List<Triplet> moving, List<Triplet> standing) {
        for (int k = 0; k < moving.size() && !evidence.isClosed(); k++) {
            Path path = side.steering().steer(moving.get(k).v(), moving.get(k).z(), pencil, model, cell, boundary);
            add(side.residuals().along(path, pencil, model, cell, boundary));
        }
        if (!standing.isEmpty() && !evidence.isClosed()) {
            Path path = Path.still(standing.get(0).v(), standing.get(0).z());
            add(side.residuals().along(path, pencil, model, cell, boundary));
        }
    }

    private void add(Cut cut) {
        evidence.add(index, cut);
    }

    private void add(Inequality inequality) {
        evidence.add(index, inequality);
    }

    private static List<Triplet> transposed(List<Triplet> points) {
        return points.stream()
                .map(p -> new Triplet(p.z(), p.sigma(), Vectors.conjugate(p.v()), Vectors.conjugate(p.u())))
                .toList();
    }

    /** Returns the phase of the largest entry. */
    private static Complex phase(double[] v) {
        Complex largest = Complex.ZERO;
        for (int i = 0; i < v.length; i += 2) {
            if (Math.abs(v[i]) + Math.abs(v[i + 1]) > Math.abs(largest.re()) + Math.abs(largest.im())) {
                largest = new Complex(v[i], v[i + 1]);
            }
        }
        return largest.times(1 / largest.abs());
    }

    private static double[] realPart(double[] v, Complex phase) {
        double[] real = new double[v.length];
        for (int i = 0; i < v.length; i += 2) {
            real[i] = v[i] * phase.re() + v[i + 1] * phase.im();
        }
        return real;
    }
}
