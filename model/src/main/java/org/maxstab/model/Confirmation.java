package org.maxstab.model;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Triplet;
import org.maxstab.model.channel.LevelSweep;
import org.maxstab.model.channel.ShiftedChannel;
import org.maxstab.model.channel.ShiftedLoop;
import org.maxstab.model.shifted.BoundaryCover;
import org.maxstab.model.shifted.BoundaryCover.Verdict;
import org.maxstab.model.shifted.Hamiltonian;
import org.maxstab.model.shifted.Sampler;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.shifted.Stability;
import org.maxstab.model.shifted.Valleys;
import org.maxstab.threads.Workers;

/** Proves that the lowest valley is the global minimum, and descends into each lower one that the proof meets. */
final class Confirmation {
    /** No z is lower than the reported one by more than this fraction, apart from rounding. */
    static final double TOLERANCE = 1e-9;

    /** A cover this far below the minimum needs few samples near it, and still meets nearly every other low valley. */
    private static final double COARSE = 3e-3;

    /** A dip of the samples within this factor of the lowest is descended into as well, since it may soon be the lowest. */
    private static final double RIVAL = 1.1;

    private static final int MAX_DESCENTS = 4;
    /** A look beside an eigenvalue is rough, so this many cost as much as a sample. */
    private static final int SCANNED = 4;

    private static final int MAX_ROUNDS = 100;

    /** The samples that a cover may always take, and those it may take if there is no other proof. */
    private static final int FEW_SAMPLES = 60;

    private static final int MANY_SAMPLES = 5000;

    private final ShiftedFamily family;
    private final Sampler sampler;
    private final Boundary boundary;
    private final Valleys valleys;
    private final AtomicReference<@Nullable Stability> decided = new AtomicReference<>();
    private final BoundaryCover cover;
    private final Hamiltonian hamiltonian;
    private final double maxSamples;

    /** The least singular value at infinity. */
    private final double limit;

    private volatile double provedLevel = Double.NEGATIVE_INFINITY;
    private volatile double level = Double.POSITIVE_INFINITY;
    private boolean hopeless;

    Confirmation(ShiftedFamily family, Sampler sampler, Boundary boundary, Valleys valleys, double limit) {
        this.limit = limit;
        this.family = family;
        this.sampler = sampler;
        this.boundary = boundary;
        this.valleys = valleys;
        hamiltonian = new Hamiltonian(family, sampler, boundary);
        maxSamples = hamiltonian.fits() ? Math.max(FEW_SAMPLES, hamiltonian.costInSamples()) : MANY_SAMPLES;
        Sampler stoppable = sampler.withBudget(sampler.budget().until(this::isCoverNeedless));
        cover = new BoundaryCover(stoppable, family, boundary, maxSamples);
    }

    /** Looks along the whole boundary, coarsely, for a value below the given one. */
    boolean findsValueBelow(double value) {
        coverTo(COARSE, value);
        if (hopeless) {
            scanAll(sampler.system().costlyHints(boundary));
        }
        valleys.visit(cover.dips(valleys.best().sigma() < value ? 0 : value).stream()
                .limit(MAX_DESCENTS)
                .toList());
        return valleys.best().sigma() < value;
    }

    /** Decides stability, unless it is known, while any other threads run the cover. Both give up at a value below the given one. */
    Stability stabilityBesideCover(boolean knownStable, double giveUpBelow) {
        AtomicBoolean hasGivenUp = new AtomicBoolean();
        Workers.run(Math.min(sampler.threads(), sampler.system().maxThreads()), 2, job -> {
            if (job == 0) {
                decided.set(
                        knownStable
                                ? Stability.stable(List.of())
                                : sampler.system()
                                        .stability(boundary, sampler.budget().until(hasGivenUp::get)));
            } else {
                coverTo(TOLERANCE, giveUpBelow);
                hasGivenUp.set(valleys.best().sigma() < giveUpBelow);
            }
        });
        Stability stability = decided.get();
        return stability == null ? Stability.unknown() : stability;
    }

    /** Finishes the proof for a stable point, by level sets if the cover could not, and returns whether it holds. */
    boolean completes(Stability stability) {
        if (Math.max(provedLevel, freeLevel(stability)) >= level(TOLERANCE)) {
            return true;
        }
        if (!sampler.budget().remains()) {
            return false;
        }
        scanAll(stability.eigenvalues().isEmpty() ? sampler.system().costlyHints(boundary) : stability.eigenvalues());
        return family.singularMass().isPresent() ? bySweep() : hamiltonian.fitsInTime() && byLevelSets(true);
    }

    /** Runs the whole proof for a point whose stability was shown elsewhere. */
    boolean completesAlone() {
        decided.set(Stability.stable(List.of()));
        hopeless = false;
        coverTo(TOLERANCE, 0);
        return completes(Stability.stable(List.of()));
    }

    /** Lowers the level to the points that the Hamiltonian test finds below it, or to the minima near them. */
    boolean byLevelSets(boolean descend) {
        for (int round = 0; round < MAX_ROUNDS && sampler.budget().remains(); round++) {
            double tested = level(TOLERANCE);
            List<Complex> dips = tested <= 0
                    ? List.of()
                    : hamiltonian.dips(tested).stream()
                            .limit(MAX_DESCENTS)
                            .map(Sampler.Bracket::z)
                            .toList();
            if (dips.isEmpty()) {
                return true;
            }
            if (descend) {
                valleys.descend(dips);
            } else {
                valleys.visit(dips);
            }
            if (!(level(TOLERANCE) < tested)) {
                return false;
            }
        }
        return false;
    }

    /** With a singular E the values do not grow along the boundary, so samples cannot cover it. The resolvent's gain can be swept. */
    private boolean bySweep() {
        LevelSweep.Summit deepest = new LevelSweep.Summit() {
            @Override
            public double level() {
                return 1 / Confirmation.this.level(TOLERANCE);
            }

            @Override
            public void climbFrom(double frequency) {
                valleys.descend(List.of(boundary.point(frequency)));
            }

            @Override
            public int threads() {
                return sampler.threads();
            }

            @Override
            public boolean isWanted() {
                return Confirmation.this.level(TOLERANCE) > 0;
            }
        };
        ShiftedLoop resolvent = ShiftedChannel.resolvent(family, sampler, boundary);
        return !deepest.isWanted() || new LevelSweep(resolvent, deepest).proves() || !deepest.isWanted();
    }

    private void coverTo(double tolerance, double giveUpBelow) {
        hopeless |= family.singularMass().isPresent();
        for (int round = 0; round < MAX_ROUNDS && !hopeless && valleys.best().sigma() >= giveUpBelow; round++) {
            level = level(tolerance);
            if (isCoverNeedless()) {
                return;
            }
            Verdict verdict = level <= 0
                    ? Verdict.CLEAR
                    : cover.prove(
                            level, List.of(valleys.parameter(valleys.best().z())));
            if (verdict == Verdict.CLEAR) {
                provedLevel = Math.max(provedLevel, level);
                return;
            }
            List<Complex> dips = cover.dips(verdict == Verdict.DIPS ? RIVAL * level : level);
            List<Complex> lowest = dips.subList(0, Math.min(MAX_DESCENTS, dips.size()));
            if (level < giveUpBelow) {
                // Any point below the level ends this look, so the bottom of its valley is not needed.
                valleys.visit(lowest);
            } else {
                valleys.descend(lowest);
            }
            hopeless = verdict == Verdict.UNFINISHED || !(level(tolerance) < level);
        }
    }

    private boolean isCoverNeedless() {
        Stability stability = decided.get();
        return stability != null && (stability.verdict() != Stability.Verdict.STABLE || freeLevel(stability) >= level);
    }

    /** A floor has its own worst rounding taken off, so it proves a level that is part of the rounding floor above it. */
    private double freeLevel(Stability stability) {
        double rounding = family.operators().roundingFloor(sampler.x(), Complex.ZERO) / 4;
        return stability.distanceFloor() > 0 ? stability.distanceFloor() + rounding : 0;
    }

    /** A level set costs far more than a look beside every eigenvalue, which usually makes the first level the last. */
    private void scanAll(List<Complex> eigenvalues) {
        if (!eigenvalues.isEmpty()) {
            valleys.scan(
                    eigenvalues.stream().limit((long) (SCANNED * maxSamples)).toList(), MAX_DESCENTS);
        }
    }

    /** The level stays below the minimum by what rounding usually moves a sample, a small part of the rounding floor. */
    private double level(double tolerance) {
        Triplet lowest = valleys.best();
        double norm = family.operators().normBound(sampler.x());
        double finite = lowest.sigma() * (1 - tolerance)
                - Rounding.EPSILON * (norm + lowest.z().abs() * family.massNorm());
        return lowest.sigma() < limit ? finite : limit * (1 - tolerance) - Rounding.EPSILON * norm;
    }
}
