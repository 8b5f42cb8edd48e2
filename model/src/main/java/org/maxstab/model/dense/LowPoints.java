package org.maxstab.model.dense;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Triplet;

/** Collects the low local minima of one pencil's least singular value. Nothing here is proved to be global. */
public final class LowPoints extends Leaders<Triplet> {
    private static final double SAME_PLACE = 0.02; // Two minima are one within this fraction of their valley's width.
    private static final double SAME_VALUE = 0.01; // Their values must agree to this fraction too.
    private static final double BLUR = 0.2; // The most that a descent which ends early adds to the first fraction.

    /** Of the eigenvalues, only this many nearest the boundary are looked at. */
    private static final int SCANNED = 12;

    /** Of the points scanned, only this many of the lowest are descended from. */
    private static final int DESCENTS = 3;

    /** A scanned point this many times above the lowest minimum is not descended from. */
    private static final double HOPELESS = 4;

    private final Pencil pencil;
    private final Boundary boundary;
    private final Descent descent;
    private final boolean leavesBoundary;
    private final boolean real;

    /**
     * Starts with no points, and finds them by this descent.
     *
     * @param leavesBoundary whether to search the whole unstable side, and not only its boundary
     */
    public LowPoints(Descent descent, boolean leavesBoundary) {
        super(Triplet::sigma);
        this.pencil = descent.pencil();
        this.boundary = descent.boundary();
        this.descent = descent;
        this.leavesBoundary = leavesBoundary;
        this.real = pencil.isReal();
    }

    /** Descends from the minima of a nearby pencil. */
    public LowPoints follow(List<Triplet> earlier) {
        earlier.forEach(this::descend);
        return this;
    }

    /** Descends from the most promising of the eigenvalues, the seeds and the real points of the boundary. */
    public LowPoints scan(List<Complex> eigenvalues, List<Complex> seeds) {
        List<Complex> points = boundary.sorted(eigenvalues);
        points.removeIf(z -> real && z.im() < 0);
        points.subList(Math.min(SCANNED, points.size()), points.size()).clear();
        points.addAll(seeds);
        points.add(boundary.point(0));
        if (real) {
            // By symmetry a real point is stationary even where it is a maximum, so look beside it too.
            Complex origin = boundary.point(0);
            double nearest = eigenvalues.stream()
                    .mapToDouble(z -> z.minus(origin).abs())
                    .min()
                    .orElse(0);
            points.add(boundary.point(nearest / 4));
        }
        List<Triplet> samples = new ArrayList<>();
        for (Complex z : points) {
            Complex start = leavesBoundary ? boundary.project(z) : boundary.nearest(z);
            if (samples.stream().noneMatch(sample -> sample.z().equals(start))) {
                samples.add(pencil.sample(start, null));
            }
        }
        samples.sort(Comparator.comparingDouble(Triplet::sigma));
        for (Triplet sample : samples.subList(0, Math.min(DESCENTS, samples.size()))) {
            if (isEmpty() || sample.sigma() < HOPELESS * best().sigma()) {
                descend(sample);
            }
        }
        return this;
    }

    private void descend(Triplet from) {
        add(leavesBoundary ? descent.outside(from.z(), from.v()) : descent.alongBoundary(from.z(), from.v()));
    }

    /** Two minima are one if they are much closer than the width of their valley, or than a descent that ends early can tell. */
    @Override
    protected boolean isSame(Triplet a, Triplet b) {
        double across = real ? Math.abs(a.z().im()) - Math.abs(b.z().im()) : a.z().im() - b.z().im();
        double distance = Math.abs(across) + Math.abs(a.z().re() - b.z().re());
        double blur = a.sigma() < descent.goal() ? BLUR * Math.sqrt(1 - a.sigma() / descent.goal()) : 0;
        return distance * pencil.slope(a).abs() <= (SAME_PLACE + blur) * a.sigma()
                && Math.abs(a.sigma() - b.sigma()) <= SAME_VALUE * a.sigma();
    }
}
