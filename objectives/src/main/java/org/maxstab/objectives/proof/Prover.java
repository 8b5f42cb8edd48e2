package org.maxstab.objectives.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxstab.Box;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.Model;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.threads.Once;

/**
 * Bounds the distance from a boundary over a cell, for the worst of several families. Cheap witnesses come first, and
 * the work ends as soon as the target is reached. Any number of threads may use one prover.
 */
public final class Prover {
    /** How often, at most, new conditions are sought at the point about which the known ones say least. */
    private static final int MAX_ROUNDS = 8;

    /** A tall family is searched afresh for minima in every so many generations of cells. */
    private static final int SCAN_PERIOD = 3;

    /** A source's advice on the side is ignored in every so many generations, so that it starves no other. */
    private static final int ADVICE_PERIOD = 6;

    /** In choosing a side: what one counts for if the mix ignores it, or the mixture does not spread along it. */
    private static final double IGNORED = 0.05;

    private static final double UNSPREAD = 0.3;

    private final List<Model> models;
    private final Once<List<Prepared>> prepared = new Once<>();

    private record Prepared(List<WitnessSource> sources, double[] termNorms) {
        Prepared(Model model) {
            this(
                    WitnessSource.of(model),
                    model.pencils().terms().stream()
                            .mapToDouble(term -> Sizes.of(term).norm())
                            .toArray());
        }
    }

    /** What a cell passes to its halves: for each family its low points and its useful conditions, or no lists at all. */
    public record Inherited(int generation, List<List<Triplet>> points, List<List<StabilityCondition>> conditions) {
        public static final Inherited NONE = new Inherited(0, List.of(), List.of());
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
    public record Report(
            Evidence evidence,
            double centreValue,
            List<List<Triplet>> centrePoints,
            Candidate best,
            Inherited inherited,
            int side) {}

    /** Takes dense models. Their sources hold a matrix for each term, so they wait for the first cell. */
    public Prover(List<Model> models) {
        this.models = models;
    }

    /** Returns whether every coefficient has bounds on the box, as the prover needs. */
    public boolean appliesTo(Box box) {
        return models.stream()
                .flatMap(model -> model.loop().family().terms().stream())
                .allMatch(term -> term.coefficient().isAffine()
                        || term.coefficient().bounds(box).isPresent());
    }

    /**
     * Adds to the evidence on a cell.
     *
     * @param incumbent for each family the low points of the best design so far; or no lists at all
     */
    public Report prove(Evidence evidence, Boundary boundary, Inherited inherited, List<List<Triplet>> incumbent) {
        Cell cell = evidence.cell();
        for (int k = 0; k < models.size(); k++) {
            for (WitnessSource source : prepared().get(k).sources()) {
                source.beforeLooking(
                        new FamilyEvidence(evidence, k, boundary),
                        inherited.conditions().isEmpty()
                                ? List.of()
                                : inherited.conditions().get(k),
                        inherited.points().isEmpty()
                                ? List.of()
                                : inherited.points().get(k));
            }
        }
        try {
            if (!evidence.mix()) {
                return investigate(evidence, boundary, inherited, incumbent);
            }
        } catch (NumericalException e) {
            // What overflowed on a wide cell may work on its halves; the evidence so far still holds.
        }
        double bound = evidence.highestDistance();
        int side = evidence.isClosed() ? 0 : widestSide(cell);
        return new Report(evidence, bound, List.of(), new Candidate(cell.centre(), bound), inherited, side);
    }

    private Report investigate(
            Evidence evidence, Boundary boundary, Inherited inherited, List<List<Triplet>> incumbent) {
        Cell cell = evidence.cell();
        boolean due = inherited.generation() % SCAN_PERIOD == 0;
        List<Inquiry> atCentre = inquire(cell.centre(), evidence, boundary, inherited.points(), true, due);
        List<List<Triplet>> points = atCentre.stream().map(Inquiry::points).toList();
        Candidate centre = candidate(cell.centre(), atCentre);
        Candidate best = centre;
        boolean conditional = atCentre.stream().anyMatch(inquiry -> inquiry.hasConditions);
        boolean refining = conditional;
        for (int round = 0; refining && round < MAX_ROUNDS && !evidence.isClosed(); round++) {
            Mixture weakest = evidence.mixture();
            int known = evidence.size();
            double[] x = cell.point(weakest.mean());
            best = better(best, candidate(x, inquire(x, evidence, boundary, points, false, false)));
            refining = evidence.refutes(weakest, known);
        }
        for (int k = 0; k < models.size(); k++) {
            List<Triplet> standing = incumbent.isEmpty() ? List.of() : incumbent.get(k);
            atCentre.get(k).ask((source, inquiry) -> source.atCentre(inquiry, standing));
        }
        if (!evidence.mix()) {
            atCentre.forEach(inquiry -> inquiry.ask(WitnessSource::asLastResort));
        }
        List<List<Triplet>> passedOn = points;
        if (!conditional && !evidence.isClosed() && evidence.target() > 0 && (due || evidence.advisedSide < 0)) {
            // If the known valleys are above the target there, it is a better point, or it has a valley to pass on.
            double[] x = cell.point(evidence.mixture().mean());
            List<Inquiry> weakest = inquire(x, evidence, boundary, points, false, false);
            best = better(best, candidate(x, weakest));
            passedOn = IntStream.range(0, models.size())
                    .mapToObj(k -> weakest.get(k).joinedTo(atCentre.get(k)))
                    .toList();
        }
        List<List<StabilityCondition>> conditions = IntStream.range(0, models.size())
                .mapToObj(evidence::activeConditions)
                .toList();
        boolean isAdvised = evidence.advisedSide >= 0 && inherited.generation() % ADVICE_PERIOD != ADVICE_PERIOD - 1;
        return new Report(
                evidence,
                Math.min(centre.value(), evidence.highestDistance()),
                points,
                new Candidate(best.x(), Math.min(best.value(), evidence.highestDistance())),
                new Inherited(inherited.generation() + 1, passedOn, conditions),
                evidence.isClosed() ? 0 : isAdvised ? evidence.advisedSide : side(evidence));
    }

    private List<Prepared> prepared() {
        return prepared.get(() -> models.stream().map(Prepared::new).toList());
    }

    /** Looks at every family at one point, and adds the conditions that it suggests. */
    private List<Inquiry> inquire(
            double[] x,
            Evidence evidence,
            Boundary boundary,
            List<List<Triplet>> starts,
            boolean scanSquare,
            boolean scanTall) {
        List<Inquiry> inquiries = new ArrayList<>();
        for (int k = 0; k < models.size(); k++) {
            inquiries.add(new Inquiry(models.get(k), prepared().get(k).sources(), k, x, boundary, evidence));
        }
        inquiries.forEach(inquiry -> inquiry.ask(WitnessSource::atEigenvalues));
        if (!evidence.mix()) {
            for (int k = 0; k < models.size(); k++) {
                boolean scan = models.get(k).pencils().isSquare() ? scanSquare : scanTall;
                inquiries.get(k).findPoints(starts.isEmpty() ? List.of() : starts.get(k), scan);
            }
            inquiries.forEach(inquiry -> inquiry.ask(WitnessSource::atLowPoints));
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
        for (int k = 0; k < models.size(); k++) {
            List<PencilFamily.Term> terms = models.get(k).pencils().terms();
            for (int t = 0; t < terms.size(); t++) {
                double[] gradient = terms.get(t).coefficient().gradient(cell.centre());
                for (int j = 0; j < reach.length; j++) {
                    reach[j] += Math.abs(gradient[j])
                            * cell.box().width(j)
                            * prepared().get(k).termNorms()[t];
                }
            }
        }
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
