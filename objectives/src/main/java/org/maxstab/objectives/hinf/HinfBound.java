package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.Problem;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.model.dense.LoopGains;
import org.maxstab.model.dense.PencilFamily;
import org.maxstab.model.dense.Spectrum;
import org.maxstab.objectives.bounds.Cell;
import org.maxstab.objectives.bounds.Prover;
import org.maxstab.objectives.dense.Cuts;
import org.maxstab.objectives.hinf.HinfFunction.Summits;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;

/**
 * Bounds the H-infinity norm from below over boxes. Probes come from the peaks and the unstable poles at the centre,
 * from the enclosing box and from the incumbent. Where the centre is unstable, the proofs of instability join in.
 */
final class HinfBound implements BoxBound, BoxBound.Bounder {
    /** The work on a box doubles with each entry of K that moves. */
    private static final int MAX_KNOBS = 10;

    /** How many peaks of a plant give probes. An optimum in d parameters can have d + 1 that are equal. */
    private static final int PEAKS = 4;

    /** A peak below this fraction of the level cannot help. */
    private static final double REMOTE = 0.5;

    /** A probe keeps this far from its pole, relative to the pole's size, so that it can be solved accurately. */
    private static final double POLE_CLEARANCE = 1e-5;

    private final Problem problem;
    private final Budget budget;
    private final Boundary boundary;
    private final List<Matrix> directions;
    private final List<OpenLoop> plants;
    private final List<PencilFamily> gains;
    private final List<PencilFamily> families;
    private @Nullable Prover prover;

    /** What a box passes to its halves. */
    private record Hint(List<Probe> probes, boolean nearsInstability, Cuts cuts) {}

    /** What the closed loops look like at one point; the norm is infinite if one is unstable. */
    private record Centre(double norm, List<Probe> probes) {}

    HinfBound(Problem problem, List<OpenLoop> plants, List<PencilFamily> gains, Budget budget) {
        this.problem = problem;
        this.budget = budget;
        this.boundary = Boundary.of(problem.region());
        this.directions = problem.gainDirections();
        this.plants = plants;
        this.gains = gains;
        this.families = problem.families().stream()
                .filter(family -> family.size() > 0)
                .map(PencilFamily::of)
                .toList();
    }

    @Override
    public boolean appliesTo(Box whole) {
        int[] moving = IntStream.range(0, whole.dimension())
                .filter(j -> whole.width(j) > 0)
                .toArray();
        return Knob.of(directions, moving).size() <= MAX_KNOBS;
    }

    @Override
    public Bounder newBounder(Box whole) {
        return this;
    }

    @Override
    public Answer bound(Request request) {
        Cell cell = Cell.of(request.box());
        Hint hint = request.hint() instanceof Hint given ? given : new Hint(List.of(), true, Cuts.of(request.box()));
        double level = -request.level();
        Dense gain = Dense.of(problem.gain(cell.centre()).orElseThrow());
        Centre centre = survey(cell.centre(), hint.probes(), level);
        boolean unstable = Double.isInfinite(centre.norm());

        Fractions fractions = new Fractions(cell, level);
        add(fractions, cell, gain, centre.probes());
        add(fractions, cell, gain, hint.probes());
        add(
                fractions,
                cell,
                gain,
                request.incumbent().detail(Summits.class).map(this::probes).orElse(List.of()));

        double norm = fractions.bound();
        int side = fractions.side();
        if (!fractions.isClosed() && (unstable || hint.nearsInstability()) && mayProveInstability(cell.box())) {
            Prover.Findings findings =
                    prover().prove(cell, boundary, Double.NEGATIVE_INFINITY, Prover.Legacy.NONE, List.of());
            if (findings.evidence().isClosed()) {
                norm = Double.POSITIVE_INFINITY;
            } else if (fractions.closesWith(findings.evidence())) {
                norm = level;
            }
            side = side < 0 || (unstable && norm == 0) ? findings.side() : side;
        }
        Cuts cuts = hint.cuts().next(cell.box(), side);
        return new Answer(
                0.0 - norm, cuts.side(), -centre.norm(), new Hint(fractions.used(), unstable, cuts), List.of());
    }

    /** The prover holds a matrix for each parameter, so it waits until a box needs it. */
    private synchronized Prover prover() {
        if (prover == null) {
            prover = new Prover(
                    families.stream()
                            .map(family -> LoopGains.balanced(family, boundary))
                            .toList(),
                    true,
                    List.of());
        }
        return prover;
    }

    private boolean mayProveInstability(Box box) {
        return !families.isEmpty() && Prover.applies(families, box);
    }

    private void add(Fractions fractions, Cell cell, Dense gain, List<Probe> probes) {
        List<Knob> knobs = Knob.of(directions, cell.sides());
        for (int i = 0; i < probes.size() && !fractions.isClosed(); i++) {
            Probe probe = probes.get(i);
            try {
                Ball[][] response = LoopResponse.of(plants.get(probe.plant()), gain, probe, knobs);
                fractions.add(new Fraction(probe, cell, knobs, response));
            } catch (ArithmeticException atPole) {
                // The bound holds without this probe.
            }
        }
        fractions.mix();
    }

    private Centre survey(double[] x, List<Probe> inherited, double level) {
        double norm = 0;
        List<Probe> probes = new ArrayList<>();
        for (int plant = 0; plant < plants.size(); plant++) {
            try {
                norm = Math.max(norm, survey(plant, x, inherited, level, probes));
            } catch (ArithmeticException illPosedOrAtPole) {
                norm = Double.POSITIVE_INFINITY;
            }
        }
        return new Centre(norm, probes);
    }

    /** Adds one plant's probes, and returns at most its norm. */
    private double survey(int plant, double[] x, List<Probe> inherited, double level, List<Probe> probes) {
        StateSpace system =
                ClosedLoop.of(plants.get(plant), gains.get(plant), x, boundary).system();
        Spectrum spectrum = system.spectrum();
        if (!spectrum.seemsStable()) {
            Complex pole = boundary.project(spectrum.values().get(0));
            double size =
                    pole.abs() + POLE_CLEARANCE * system.explicit(system.a()).normBound();
            Complex z = pole.plus(boundary.normal(pole).times(POLE_CLEARANCE * size));
            Peak near = system.at(z, boundary.parameter(z));
            probes.add(new Probe(plant, z, near.output(), near.input()));
        }
        if (spectrum.seemsStable() || Double.isFinite(level)) {
            Peaks peaks = new Peaks(system, budget::remains);
            peaks.follow(inherited.stream()
                    .filter(probe -> probe.plant() == plant)
                    .mapToDouble(probe -> frequency(probe.z()))
                    .toArray());
            peaks.scan();
            if (spectrum.seemsStable() && peaks.highest().gain() <= level) {
                peaks.proveGlobal(false);
            }
            double low = REMOTE * Math.min(level, peaks.highest().gain());
            peaks.highest(PEAKS).stream()
                    .filter(peak -> peak.gain() >= low)
                    .forEach(peak -> probes.add(probe(plant, peak)));
            if (spectrum.seemsStable()) {
                return peaks.highest().gain();
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private List<Probe> probes(Summits incumbent) {
        List<Probe> probes = new ArrayList<>();
        for (int plant = 0; plant < plants.size(); plant++) {
            for (Peak peak : incumbent.ofPlant().get(plant)) {
                if (peak.gain() >= 0.99 * incumbent.ofPlant().get(plant).get(0).gain()) {
                    probes.add(probe(plant, peak));
                }
            }
        }
        return probes;
    }

    /** A point of the circle is moved out by more than its rounding, so that it is truly not stable. */
    private Probe probe(int plant, Peak peak) {
        Complex z = peak.isAtInfinity()
                ? null
                : boundary.point(peak.frequency()).times(boundary.isCircle() ? 1 + 4 * Math.ulp(1.0) : 1);
        return new Probe(plant, z, peak.output(), peak.input());
    }

    private double frequency(@Nullable Complex z) {
        return z == null ? Double.POSITIVE_INFINITY : boundary.parameter(z);
    }
}
