package org.maxstab.model.shifted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.dense.Leaders;
import org.maxstab.model.dense.Walk;

/**
 * The low local minima of a large system's least singular value along a boundary. Several descents share each batch of
 * solves. Nothing here is proved to be global.
 */
public final class Valleys extends Leaders<Triplet> {
    private static final double SAME_PLACE = 0.05; // Of a valley's least width: nearer minima are one.
    private static final double NOISE = 1e-2 * Rounding.EPSILON; // Of the norm: no gain worth a step.

    /** A descent ends when its next step would gain less than this fraction. */
    private static final double GAIN = 1e-13;

    private static final int MAX_STEPS = 40;

    /** A short search follows this many guesses of eigenvalues, for this many steps each. */
    private static final int SUSPECTS = 2;

    private static final int NEWTON_STEPS = 6;

    /** Points are ranked once their brackets are within this factor. */
    private static final double ROUGH = 30;

    /** A point this many times above the lowest is not descended from. */
    private static final double HOPELESS = 3;

    private final Sampler sampler;
    private final Boundary boundary;
    private final boolean real;

    public Valleys(Sampler sampler, Boundary boundary) {
        super(Triplet::sigma);
        this.sampler = sampler;
        this.boundary = boundary;
        real = sampler.operators().isReal();
    }

    /** Returns the parameter of the nearest point of the boundary, or for real data of its mirror image above. */
    public double parameter(Complex z) {
        return real ? Math.abs(boundary.parameter(z)) : boundary.parameter(z);
    }

    /** Takes a rough look at each point, and descends from at most this many of the lowest. */
    public void scan(List<Complex> points, int descents) {
        List<Complex> distinct = onBoundary(points);
        if (distinct.size() <= 1) {
            descend(distinct);
            return;
        }
        List<Sampler.Bracket> ranked =
                new ArrayList<>(sampler.brackets(distinct, (index, lower, upper) -> ROUGH * lower >= upper));
        ranked.sort(Comparator.comparingDouble(Sampler.Bracket::upper));
        double lowest = Math.min(ranked.get(0).upper(), isEmpty() ? Double.POSITIVE_INFINITY : best().sigma());
        descend(ranked.stream()
                .filter(bracket -> bracket.upper() <= HOPELESS * lowest)
                .limit(descents)
                .map(Sampler.Bracket::z)
                .toList());
    }

    /** Records the value at each point, without descending. */
    public void visit(List<Complex> points) {
        sampler.triplets(onBoundary(points), null).forEach(this::add);
    }

    /** Descends from the point of the boundary nearest to each of these. */
    public void descend(List<Complex> points) {
        List<Walk> walks = new ArrayList<>();
        sampler.triplets(onBoundary(points), null)
                .forEach(start -> walks.add(new Walk(boundary, sampler::slope, start)));
        for (int step = 0; step < MAX_STEPS && sampler.budget().remains(); step++) {
            List<Walk> moving = walks.stream().filter(this::mayGain).toList();
            if (moving.isEmpty()) {
                break;
            }
            List<Triplet> trials = sampler.triplets(
                    moving.stream().map(Walk::target).toList(),
                    moving.stream().map(walk -> walk.best().u()).toList());
            for (int k = 0; k < moving.size(); k++) {
                moving.get(k).learn(trials.get(k));
            }
        }
        walks.forEach(walk -> add(walk.best()));
    }

    /** Returns the null vectors of an eigenvalue outside, if a short search near these points meets one. */
    public Optional<Triplet> eigenvalueOutsideNear(List<Complex> points) {
        List<Complex> beside = points.stream()
                .limit(SUSPECTS)
                .map(boundary::beside)
                .filter(z -> z.abs() > 0)
                .toList();
        return sampler.system().suspects(boundary, beside).stream()
                .limit(SUSPECTS)
                .flatMap(suspect -> eigenvalueOutside(suspect).stream())
                .findFirst();
    }

    /**
     * Follows Newton's method from a point outside the boundary to an eigenvalue.
     *
     * @return the null vectors, if the eigenvalue was reached and lies outside too
     */
    public Optional<Triplet> eigenvalueOutside(Complex guess) {
        Triplet at = sampler.triplet(guess);
        for (int step = 0; step < NEWTON_STEPS && at.sigma() > floor(at); step++) {
            Complex z = at.z().plus(new Complex(at.sigma(), 0).dividedBy(sampler.slope(at)));
            if (!(boundary.excess(z) >= 0)
                    || !Double.isFinite(z.abs())
                    || !sampler.budget().remains()) {
                return Optional.empty();
            }
            at = sampler.triplets(List.of(z), List.of(at.u())).get(0);
        }
        return at.sigma() <= floor(at) ? Optional.of(at) : Optional.empty();
    }

    private double floor(Triplet at) {
        return sampler.operators().roundingFloor(sampler.x(), at.z());
    }

    private List<Complex> onBoundary(List<Complex> points) {
        return points.stream()
                .map(z -> parameter(z) + 0.0)
                .distinct()
                .map(boundary::point)
                .toList();
    }

    /** Two minima are one if they are much closer than any valley of their depth is wide. */
    @Override
    protected boolean isSame(Triplet a, Triplet b) {
        double distance = Math.abs(parameter(a.z()) - parameter(b.z()));
        return distance * sampler.operators().massNorm() <= SAME_PLACE * Math.max(a.sigma(), b.sigma());
    }

    private boolean mayGain(Walk walk) {
        return walk.mayGain(Math.max(
                GAIN,
                NOISE * sampler.operators().normBound(sampler.x()) / walk.best().sigma()));
    }
}
