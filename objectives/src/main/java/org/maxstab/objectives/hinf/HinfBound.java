package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.DenseModel;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.channel.Response;
import org.maxstab.model.shifted.Terms;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.model.transfer.UnstableBoxes;
import org.maxstab.objectives.goals.Findings;
import org.maxstab.objectives.proof.Cell;
import org.maxstab.objectives.proof.Evidence;
import org.maxstab.objectives.proof.Halvings;
import org.maxstab.objectives.proof.Prover;
import org.maxstab.spi.BoxBound;

/**
 * Bounds the H-infinity norm from below over boxes. Probes come from the peaks and the unstable poles at the centre, from the
 * enclosing box and from the incumbent. Where the centre is unstable, the proofs of instability join in.
 *
 * <p>Where solves are costly, a box first tries the latest probes of all boxes. It takes new ones only if those do not put its
 * centre and its vertices above the level, since otherwise halving is the cheaper way to close it.
 */
final class HinfBound implements BoxBound, BoxBound.Bounder {
    private static final int MAX_ENTRIES = 10; // The work on a box doubles with each entry of K that moves.
    private static final double TIED = 0.99; // The incumbent's peaks give probes down to this fraction of the highest.

    /** How many of the latest probes are kept, and how many of the best of them join a mix. */
    private static final int LATEST = 64;

    private static final int MIXED = 6;

    /** A box whose centre has a known unstable pole is halved this many times along each side before it gets new probes. */
    private static final int RECALLS = 2;

    private static final Answer NO_PROOF = new Answer(0, -1, Double.POSITIVE_INFINITY, null, List.of());

    private final List<ClosedLoop> loops;
    private final Boundary boundary;
    private final Survey.Surveyor surveyor;
    private final List<Solves> solves;
    private final boolean isCheap;
    private final @Nullable Prover prover;
    private final Deque<Probe> latest;

    /**
     * What a box passes to its halves.
     *
     * @param age how many halvings ago new probes were taken
     */
    private record Hint(List<Probe> probes, boolean nearsInstability, int age, Halvings halvings) {}

    /** Takes whether the loops are small enough for dense decompositions at every box, and where threads share the latest probes. */
    HinfBound(List<Model> models, boolean isDense, Survey.Surveyor surveyor, Deque<Probe> latest) {
        this.latest = latest;
        this.surveyor = surveyor;
        loops = models.stream().map(Model::loop).toList();
        boundary = loops.get(0).boundary();
        solves = loops.stream().map(loop -> new Solves(loop, isDense)).toList();
        isCheap = solves.get(0).areCheap();
        List<Model> dynamic = loops.stream()
                .filter(loop -> loop.family().size() > 0)
                .<Model>map(loop -> new DenseModel(loop, loop::balanced, Optional.empty()))
                .toList();
        boolean hasNoOther = SizePolicy.allowsDenseBounds(loops.get(0).task().problem())
                && !loops.stream().allMatch(loop -> Terms.haveLowRank(loop.family()));
        prover = (isDense || hasNoOther) && !dynamic.isEmpty() ? new Prover(dynamic) : null;
    }

    @Override
    public boolean appliesTo(Box whole) {
        int[] moving = IntStream.range(0, whole.dimension())
                .filter(j -> whole.width(j) > 0)
                .toArray();
        if (!loops.get(0).task().problem().plants().isEmpty()) {
            return solves.get(0).entries(moving).size() <= MAX_ENTRIES;
        }
        return moving.length <= MAX_ENTRIES
                && loops.stream()
                        .flatMap(loop -> loop.family().terms().stream())
                        .allMatch(term -> term.coefficient().bounds(whole).isPresent());
    }

    @Override
    public Bounder newBounder(Box whole) {
        return this;
    }

    @Override
    public Answer bound(Request request) {
        Cell cell = Cell.of(request.box());
        Hint hint =
                request.hint() instanceof Hint given ? given : new Hint(List.of(), true, 0, Halvings.of(request.box()));
        double level = -request.level();
        Fractions fractions = new Fractions(cell, level);
        List<Fraction> known = isCheap ? List.of() : known(cell, hint.probes());
        known.forEach(fractions::add);
        fractions.mix();
        double atCentre = known.isEmpty() ? 0 : known.get(0).centre();
        if (fractions.isClosed()
                || (atCentre > level
                        && !hint.nearsInstability()
                        && (hint.age() < cell.sides().length || coverVertices(known, level)))) {
            Halvings halvings = hint.halvings().next(cell.box(), fractions.side());
            Hint next = new Hint(fractions.used(), false, hint.age() + 1, halvings);
            return new Answer(
                    0.0 - fractions.bound(), halvings.side(), -Math.max(atCentre, fractions.bound()), next, List.of());
        }
        Answer recalled =
                prover == null && hint.nearsInstability() && hint.halvings().depth() > 0
                        ? byTransfer(cell, plant -> Optional.empty())
                        : NO_PROOF;
        if (recalled.estimate() == 0 && (recalled.bound() < 0 || hint.age() < RECALLS * cell.sides().length)) {
            Halvings halvings = hint.halvings().next(cell.box(), recalled.side());
            Hint next = new Hint(fractions.used(), true, hint.age() + 1, halvings);
            return new Answer(
                    Math.min(recalled.bound(), 0.0 - fractions.bound()),
                    halvings.side(),
                    Double.NEGATIVE_INFINITY,
                    next,
                    List.of());
        }
        List<Survey> surveys = IntStream.range(0, loops.size())
                .mapToObj(plant -> survey(plant, cell.centre(), hint.probes(), level))
                .toList();
        double centre = surveys.stream().mapToDouble(Survey::norm).max().orElseThrow();
        boolean unstable = Double.isInfinite(centre);
        if (isCheap || Double.isFinite(level)) {
            add(
                    fractions,
                    cell,
                    surveys.stream().flatMap(survey -> survey.probes().stream()).toList(),
                    level);
        }
        if (isCheap) {
            add(fractions, cell, hint.probes(), level);
            add(fractions, cell, probes(Findings.in(request.incumbent())), level);
        }
        double norm = fractions.bound();
        int side = fractions.side();
        if (!fractions.isClosed() && (unstable || hint.nearsInstability())) {
            Answer instability = instability(cell, fractions, surveys, level);
            norm = Math.max(norm, -instability.bound());
            side = side < 0 || (unstable && norm == 0) ? instability.side() : side;
        }
        Halvings halvings = hint.halvings().next(cell.box(), side);

        return new Answer(
                0.0 - norm, halvings.side(), -centre, new Hint(fractions.used(), unstable, 0, halvings), List.of());
    }

    /** Returns the bound that the proofs of instability give, with the fractions if they can be mixed, and their side. */
    private Answer instability(Cell cell, Fractions fractions, List<Survey> surveys, double level) {
        if (prover != null && prover.appliesTo(cell.box())) {
            Prover.Report report = prover.prove(
                    new Evidence(cell, Double.NEGATIVE_INFINITY), boundary, Prover.Inherited.NONE, List.of());
            double norm = report.evidence().isClosed()
                    ? Double.POSITIVE_INFINITY
                    : fractions.closesWith(report.evidence()) ? level : 0;
            return new Answer(-norm, report.side(), 0, null, List.of());
        }
        return surveys.stream().anyMatch(survey -> survey.pole() != null)
                ? byTransfer(
                        cell, plant -> Optional.ofNullable(surveys.get(plant).pole()))
                : NO_PROOF;
    }

    /** Answers as {@link UnstableBoxes} does, given unstable poles at the centre in case it recalls none. */
    private Answer byTransfer(Cell cell, IntFunction<Optional<Complex>> poles) {
        Answer best = NO_PROOF;
        for (int plant = 0; plant < loops.size() && best.bound() >= 0; plant++) {
            ClosedLoop loop = loops.get(plant);
            Optional<Complex> pole = poles.apply(plant);
            Answer own = loop.transfer()
                    .map(transfer -> new UnstableBoxes(
                            transfer,
                            loop.balancedSolves(),
                            boundary,
                            loop.task().budget()))
                    .map(boxes -> boxes.bound(cell.box(), () -> pole))
                    .orElse(best);
            best = own.estimate() <= best.estimate() ? own : best;
        }
        return best;
    }

    private static boolean coverVertices(List<Fraction> fractions, double level) {
        return IntStream.range(0, fractions.get(0).values().length)
                .allMatch(vertex -> fractions.stream().anyMatch(fraction -> fraction.values()[vertex] > level));
    }

    /** Returns the best of the fractions that need no solve, the highest at the centre first. */
    private List<Fraction> known(Cell cell, List<Probe> inherited) {
        return Stream.concat(inherited.stream(), latest.stream())
                .distinct()
                .flatMap(probe -> fraction(probe, cell).stream())
                .filter(Fraction::isFinite)
                .sorted(Comparator.comparingDouble(fraction -> -fraction.centre()))
                .limit(MIXED)
                .toList();
    }

    private void add(Fractions fractions, Cell cell, List<Probe> probes, double level) {
        for (int i = 0; i < probes.size() && !fractions.isClosed(); i++) {
            try {
                solves.get(probes.get(i).plant())
                        .solve(probes.get(i), cell, level)
                        .ifPresent(probe -> {
                            fraction(probe, cell).ifPresent(fractions::add);
                            remember(probe);
                        });
            } catch (ArithmeticException atPole) {
                // The bound holds without this probe.
            }
        }
        fractions.mix();
    }

    private void remember(Probe probe) {
        if (!isCheap) {
            latest.addFirst(probe);
            if (latest.size() > LATEST) {
                latest.pollLast();
            }
        }
    }

    private static Optional<Fraction> fraction(Probe probe, Cell cell) {
        return Optional.ofNullable(probe.solved()).flatMap(solved -> solved.on(cell, probe));
    }

    private Survey survey(int plant, double[] x, List<Probe> inherited, double level) {
        double[] frequencies = inherited.stream()
                .filter(probe -> probe.plant() == plant)
                .mapToDouble(probe -> probe.frequency(boundary))
                .toArray();
        try {
            return surveyor.at(plant, x, frequencies, level);
        } catch (ArithmeticException illPosedOrAtPole) {
            return Survey.BLIND;
        }
    }

    private List<Probe> probes(List<Finding> incumbent) {
        List<Probe> probes = new ArrayList<>();
        for (int plant = 0; plant < incumbent.size(); plant++) {
            List<Response> peaks = Summits.of(incumbent.get(plant).evaluation());
            for (Response peak : peaks) {
                if (peak.gain() >= TIED * peaks.get(0).gain()) {
                    probes.add(Probe.at(plant, peak, boundary));
                }
            }
        }
        return probes;
    }
}
