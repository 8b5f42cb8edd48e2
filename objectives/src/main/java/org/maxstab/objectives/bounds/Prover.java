package org.maxstab.objectives.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.dense.PencilFamily;

/**
 * Bounds the distance from a boundary over a cell, for the worst of several families. Cheap witnesses come first, and
 * the work ends as soon as the target is reached. Any number of threads may use one prover.
 */
public final class Prover {
    /** How often, at most, new cuts are sought at the point about which the known ones say least. */
    private static final int MAX_ROUNDS = 8;

    /** A tall family is searched afresh for minima in every so many generations of cells. */
    private static final int SCAN_PERIOD = 3;

    /** In choosing a side: what one counts for if the mix ignores it, or the mixture does not spread along it. */
    private static final double IGNORED = 0.05;

    private static final double UNSPREAD = 0.3;

    private final List<Kit> kits;
    private final boolean leavesBoundary;
    private final List<Complex> seeds;

    /** What a cell passes to its halves: for each family its low points and its useful cuts, or no lists at all. */
    public record Legacy(int generation, List<List<Triplet>> points, List<List<Cut>> cuts) {
        public static final Legacy NONE = new Legacy(0, List.of(), List.of());
    }

    /** A point of a cell, with at least its distance; 0 if it is unstable. */
    public record Candidate(double[] x, double value) {}

    /**
     * What a cell gave.
     *
     * @param centreValue at least the distance at the centre; 0 if that is unstable
     * @param centrePoints for each family the low points at the centre; no lists if it was not looked at
     * @param best the most promising point that was looked at
     * @param side the parameter to halve next
     */
    public record Findings(
            Evidence evidence,
            double centreValue,
            List<List<Triplet>> centrePoints,
            Candidate best,
            Legacy legacy,
            int side) {}

    /**
     * Prepares the families.
     *
     * @param leavesBoundary whether the shifts of a tall family may leave the boundary
     * @param seeds for a restriction to a subspace, the points z at which it was expanded; none for whole families
     */
    public Prover(List<PencilFamily> families, boolean leavesBoundary, List<Complex> seeds) {
        this.kits = families.stream()
                .map(family -> new Kit(family, !seeds.isEmpty()))
                .toList();
        this.leavesBoundary = leavesBoundary;
        this.seeds = seeds;
    }

    /** Returns whether every coefficient has bounds on the box, as the prover needs. */
    public static boolean applies(List<PencilFamily> families, Box box) {
        return families.stream()
                .flatMap(family -> family.terms().stream())
                .allMatch(term -> term.coefficient().isAffine()
                        || term.coefficient().bounds(box).isPresent());
    }

    /**
     * Gathers evidence on a cell.
     *
     * @param target the bound that closes the cell; minus infinity for a proof that no point is stable
     * @param incumbent for each family the low points of the best design so far; or no lists at all
     */
    public Findings prove(
            Cell cell, Boundary boundary, double target, Legacy inherited, List<List<Triplet>> incumbent) {
        Evidence evidence = new Evidence(cell, target);
        addKnownCuts(evidence, boundary, inherited);
        try {
            if (!evidence.mix()) {
                return investigate(evidence, boundary, inherited, incumbent);
            }
        } catch (NumericalException e) {
            // What overflowed on a wide cell may work on its halves; the evidence so far still holds.
        }
        double bound = evidence.bound();
        int side = evidence.isClosed() ? 0 : widestSide(cell);
        return new Findings(evidence, bound, List.of(), new Candidate(cell.centre(), bound), inherited, side);
    }

    private Findings investigate(
            Evidence evidence, Boundary boundary, Legacy inherited, List<List<Triplet>> incumbent) {
        Cell cell = evidence.cell();
        boolean due = inherited.generation() % SCAN_PERIOD == 0;
        List<Inquiry> atCentre = inquire(cell.centre(), evidence, boundary, inherited.points(), true, due);
        List<List<Triplet>> points = atCentre.stream().map(Inquiry::points).toList();
        Candidate centre = candidate(cell.centre(), atCentre);
        Candidate best = centre;
        boolean polynomial = atCentre.stream().anyMatch(Inquiry::hasPolynomials);
        boolean cutting = polynomial;
        for (int round = 0; cutting && round < MAX_ROUNDS && !evidence.isClosed(); round++) {
            Mixture weakest = evidence.mixture();
            int known = evidence.size();
            double[] x = cell.point(weakest.mean());
            best = better(best, candidate(x, inquire(x, evidence, boundary, points, false, false)));
            cutting = evidence.refutes(weakest, known);
        }
        for (int k = 0; k < kits.size() && !evidence.isClosed(); k++) {
            atCentre.get(k).addResiduals(incumbent.isEmpty() ? List.of() : incumbent.get(k));
        }
        if (!evidence.mix()) {
            atCentre.forEach(Inquiry::addInertia);
        }
        List<List<Triplet>> passedOn = points;
        if (!polynomial && !evidence.isClosed() && evidence.target() > 0) {
            // If the known valleys are above the target there, it is a better point, or it has a valley to pass on.
            double[] x = cell.point(evidence.mixture().mean());
            List<Inquiry> weakest = inquire(x, evidence, boundary, points, false, false);
            best = better(best, candidate(x, weakest));
            passedOn = IntStream.range(0, kits.size())
                    .mapToObj(k -> weakest.get(k).joinedTo(atCentre.get(k)))
                    .toList();
        }
        List<List<Cut>> cuts =
                IntStream.range(0, kits.size()).mapToObj(evidence::activeCuts).toList();
        return new Findings(
                evidence,
                Math.min(centre.value(), evidence.bound()),
                points,
                new Candidate(best.x(), Math.min(best.value(), evidence.bound())),
                new Legacy(inherited.generation() + 1, passedOn, cuts),
                evidence.isClosed() ? 0 : side(evidence));
    }

    /** Adds the signs of the characteristic polynomial's coefficients, and the cuts that helped the enclosing cell. */
    private void addKnownCuts(Evidence evidence, Boundary boundary, Legacy inherited) {
        for (int k = 0; k < kits.size() && Polynomials.serve(boundary); k++) {
            List<Cut> signs = kits.get(k).signsForNextCell(boundary);
            for (Cut cut : signs) {
                evidence.add(k, cut);
            }
            for (Cut cut : inherited.cuts().isEmpty()
                    ? List.<Cut>of()
                    : inherited.cuts().get(k)) {
                if (cut.line() >= Polynomials.line(boundary) && !signs.contains(cut)) {
                    evidence.add(k, cut);
                }
            }
        }
    }

    /** Looks at every family at one point, and adds the cuts that it suggests. */
    private List<Inquiry> inquire(
            double[] x,
            Evidence evidence,
            Boundary boundary,
            List<List<Triplet>> starts,
            boolean scanSquare,
            boolean scanTall) {
        List<Inquiry> inquiries = new ArrayList<>();
        for (int k = 0; k < kits.size(); k++) {
            inquiries.add(new Inquiry(kits.get(k), k, x, boundary, evidence));
        }
        inquiries.forEach(Inquiry::addInstability);
        if (!evidence.mix()) {
            for (int k = 0; k < kits.size(); k++) {
                boolean scan = kits.get(k).family.isSquare() ? scanSquare : scanTall;
                inquiries.get(k).findPoints(starts.isEmpty() ? List.of() : starts.get(k), scan, seeds, leavesBoundary);
            }
            inquiries.forEach(Inquiry::addPerturbations);
            evidence.mix();
        }
        return inquiries;
    }

    private static Candidate better(Candidate first, Candidate second) {
        return second.value() > first.value() ? second : first;
    }

    private static Candidate candidate(double[] x, List<Inquiry> inquiries) {
        return new Candidate(
                x, inquiries.stream().mapToDouble(Inquiry::value).min().orElseThrow());
    }

    /**
     * The residuals' sensitivity is in the units of the distance and shrinks with the side, so no side is starved. The
     * mix and the mixture only tilt the choice.
     */
    private int side(Evidence evidence) {
        double[] scores = evidence.statedSensitivity();
        double[] inMix = Vectors.normalize(evidence.sensitivity());
        double[] spread = evidence.mixture().spread();
        Arrays.setAll(scores, k -> scores[k] * (inMix[k] + IGNORED) * (spread[k] + UNSPREAD));
        int best = argmax(scores);
        return best < 0 ? widestSide(evidence.cell()) : evidence.cell().sides()[best];
    }

    /** Returns the parameter whose range moves the matrices most. */
    private int widestSide(Cell cell) {
        double[] reach = new double[cell.box().dimension()];
        kits.forEach(kit -> kit.addReach(cell, reach));
        int best = argmax(reach);
        Arrays.setAll(reach, cell.box()::width);
        return best >= 0 ? best : Math.max(0, argmax(reach));
    }

    /** Returns the index of the largest entry; -1 if none is positive. */
    private static int argmax(double[] values) {
        int best = -1;
        for (int k = 0; k < values.length; k++) {
            best = values[k] > (best < 0 ? 0 : values[best]) ? k : best;
        }
        return best;
    }
}
