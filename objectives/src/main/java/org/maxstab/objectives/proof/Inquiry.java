package org.maxstab.objectives.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.Model;
import org.maxstab.model.Restriction;
import org.maxstab.model.dense.Descent;
import org.maxstab.model.dense.LevelSets;
import org.maxstab.model.dense.LowPoints;
import org.maxstab.model.dense.Spectrum;
import org.maxstab.threads.Once;

/** Looks at one family at one point of a cell, and takes the witnesses that the sources make of it. */
final class Inquiry extends FamilyEvidence {
    /** How many local minima give witnesses. A maximizer in d parameters can have d + 1 that are equal. */
    private static final int MINIMA = 5;

    /** How many unstable eigenvalues give witnesses. */
    private static final int EIGENVALUES = 2;

    /** A minimum this many times above both the lowest and the target cannot help. */
    private static final double REMOTE = 3;

    /** The descents' tolerance on the squared singular value: two digits below the default gap. */
    private static final double DESCENT_TOLERANCE = 1e-8;

    private static final double REMOTE_IF_UNSTABLE = 1.5; // The same at an unstable point.

    /** An inherited point that is further out than this fraction of its size was an eigenvalue, and marks no valley. */
    private static final double OFF_BOUNDARY = 1e-12;

    final double[] x;

    final Pencil pencil;
    final boolean hasConditions;

    /** All eigenvalues, the least stable first; none of a tall pencil. */
    final List<Complex> eigenvalues;

    /** The first few of them that are not stable. */
    final List<Complex> unstable;

    private final Model model;
    private final List<WitnessSource> sources;

    private List<Triplet> points = List.of();
    private final Once<Linearization> linearization = new Once<>();
    private boolean scanned;

    Inquiry(Model model, List<WitnessSource> sources, int index, double[] x, Boundary boundary, Evidence evidence) {
        super(evidence, index, boundary);
        this.model = model;
        this.sources = sources;

        pencil = model.pencils().at(x);
        this.x = x;

        hasConditions = sources.stream().anyMatch(source -> source.givesConditions(boundary));
        eigenvalues = pencil.isSquare() ? Spectrum.of(pencil, boundary).values() : List.of();
        unstable = eigenvalues.stream()
                .filter(z -> boundary.excess(z) >= 0 && !(z.im() < 0 && pencil.isReal()))
                .limit(EIGENVALUES)
                .toList();
    }

    /** Returns the linear model of the coefficients about the centre of the cell. */
    Linearization linearization() {
        return linearization.get(() -> Linearization.of(model.pencils(), cell));
    }

    /** Puts one question to each source, while the cell is open. */
    void ask(BiConsumer<WitnessSource, Inquiry> question) {
        for (WitnessSource source : sources) {
            if (isOpen()) {
                question.accept(source, this);
            }
        }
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

    /**
     * Finds the unstable eigenvalues' vectors, and the low local minima.
     *
     * @param scan whether to look for new minima even if the inherited ones are below the target
     */
    void findPoints(List<Triplet> inherited, boolean scan) {
        points = new ArrayList<>();
        unstable.forEach(z -> points.add(pencil.sample(z, null)));
        boolean stable = unstable.isEmpty();
        if (!stable && !(target() > 0)) {
            return;
        }
        Descent descent = new Descent(pencil, boundary, DESCENT_TOLERANCE, target());
        LowPoints low = new LowPoints(
                descent, !pencil.isSquare() && model.restriction().orElseThrow().leavesBoundary());
        low.follow(inherited.stream()
                .filter(point -> !pencil.isSquare()
                        || boundary.excess(point.z())
                                <= OFF_BOUNDARY * point.z().abs())
                .toList());
        scanned = scan || low.isEmpty() || (stable && low.best().sigma() > target());
        if (scanned) {
            low.scan(
                    pencil.isSquare() ? eigenvalues : pencil.eigenvalues(),
                    model.restriction().map(Restriction::seeds).orElse(List.of()));
        }
        if (stable && target() > 0 && low.best().sigma() > target()) {
            // Either the point beats the target, or a minimum was missed, without which no cell around it would close.
            low.add(LevelSets.minimize(pencil, boundary, low.best(), DESCENT_TOLERANCE, () -> true)
                    .at());
        }
        // At an unstable point, the minima serve the stable part of the cell.
        double ceiling = stable ? REMOTE * Math.max(low.best().sigma(), target()) : REMOTE_IF_UNSTABLE * target();
        low.best(stable ? MINIMA : EIGENVALUES).stream()
                .filter(point -> point.sigma() <= ceiling)
                .forEach(points::add);
    }
}
