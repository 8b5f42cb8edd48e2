package org.maxstab.subspace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Iteration;
import org.maxstab.Options;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Subspace.Site;

/** One search by the subspace framework. */
final class SubspaceSearch {

    /** The rounds that the full function gets to show that nothing is stable, once the reduced one is down to zero. */
    private static final int LAST_ROUNDS = 6;

    /** A value that is lower than the reduced one by this fraction is worth more vectors. */
    private static final double WORTH_LEARNING = 0.1;

    /** A reduced function that costs this share of the full one saves nothing, since it is the weaker bound. */
    private static final double OUTGROWN = 0.7;

    private final Search search;
    private final Box box;
    private final boolean mayLeave;
    private final List<double[]> first;
    private final Subspace subspace;
    private final ExpansionStrategy expansion;
    private final ReducedSearch reduced;
    private final FullSearch full;
    private final Bracket bracket;
    private final Timetable timetable;
    private final InstabilitySigns instabilitySigns;
    private final List<Evaluation> candidates = new ArrayList<>();
    private double @Nullable [] previous;
    /** The last site, if the full function reached the reduced maximum there. */
    private @Nullable Site agreed;

    private long evaluations;
    private boolean provedInFull;

    private record Iterate(Site site, Optional<double[]> previous, Box box, Function<double[], Site> sites)
            implements ExpansionStrategy.Request {
        @Override
        public Site siteAt(double[] x) {
            return sites.apply(x);
        }
    }

    SubspaceSearch(Search search, Subspace subspace, ExpansionStrategy expansion) {
        this.search = search;
        this.subspace = subspace;
        this.expansion = expansion;
        box = search.box().orElseThrow();
        // A start of the user's own comes first, and the point nearest to 0 is still tried.
        first = search.firstPoints().stream()
                .limit(search.options().start().isPresent() ? 2 : 1)
                .toList();
        Options options = search.options();
        mayLeave = options.maximizer().isEmpty()
                && options.expansion().isEmpty()
                && options.inner().isEmpty()
                && options.preset() != Options.Preset.PAPER;
        reduced = new ReducedSearch(search);
        full = new FullSearch(search, subspace);
        bracket = new Bracket(search);
        timetable = new Timetable(search.budget());
        instabilitySigns = new InstabilitySigns(search.options().preset() != Options.Preset.PAPER);
    }

    Outcome run() {
        expand(estimate(first.get(0), null));
        first.stream().skip(1).forEach(x -> estimate(x, null));
        if (first.size() > 1 || timetable.isPauseNear()) {
            secure();
        }
        boolean progressing = true;
        while (progressing && !bracket.isClosed() && !isDirectBetter(false) && hasTime()) {
            Outcome outcome = reduced.maximize(subspace.reduced(), cutoff(), budget());
            provedInFull &= !bracket.takeBound(outcome, subspace.allowance());

            progressing = advance(outcome.best());

            if (instabilitySigns.arePresent() && !bracket.hasStablePoint()) {
                confirmCandidates(1);
                searchFullFunction();
            }
        }
        confirmCandidates(candidates.size());
        for (int round = 0; round < LAST_ROUNDS && bracket.lacksOnlyProofOfInstability(); round++) {
            searchFullFunction();
        }
        if (!bracket.isClosed() && search.budget().remains() && isDirectBetter(!progressing)) {
            progressing = true;
            full.toTheEnd(bracket.design().x()).ifPresent(this::takeFromFull);
        }
        Outcome outcome = bracket.outcome(!progressing).withEvaluations(evaluations);
        // The witnesses of the full function are in the problem's own coordinates.
        return provedInFull && outcome.partition().isPresent() ? outcome : outcome.withBases(subspace.bases());
    }

    /** Compares the reduced maximum with the full function, and returns whether another iteration can gain anything. */
    private boolean advance(Evaluation model) {
        if (bracket.isClosed() || !budget().remains()) {
            candidates.add(model.withConfirmed(false));
            return true;
        }
        double agreement = model.score() - ReducedSearch.SHARE * search.tolerance(model) - subspace.allowance();
        Site site = agreed != null && Arrays.equals(agreed.evaluation().x(), model.x())
                ? agreed
                : estimate(model.x(), model);
        if (site.evaluation().score() >= agreement && bracket.isWorthConfirming(site.evaluation(), false)) {
            // Before paying for a confirmation, search once more for a higher peak.
            if (agreed == null && !bracket.isNearlyClosedBy(model) && reduced.tighten(ReducedSearch.MODERATE)) {
                agreed = site;
                trace(model, site.evaluation());
                return true;
            }
            site = challenge(model, agreement);
        }
        Evaluation found = site.evaluation();
        trace(model, found);
        instabilitySigns.observe(model, found);
        agreed = found.score() >= agreement ? site : null;
        if (agreed == null && !bracket.isClosed() && expand(site)) {
            reduced.relax((model.score() - found.score()) / Math.abs(model.score()));
            return true;
        }
        if (!bracket.isClosed()) {
            reduced.unfinished().ifPresent(open -> learnAt(open.centre()));
        }
        return reduced.tighten(0) || bracket.isClosed();
    }

    /** Where boxes stay open below the maximum, the full function may have a far lower value that would close them. */
    private void learnAt(double[] x) {
        if (budget().remains()) {
            Evaluation model = subspace.reduced().estimate(x, null);
            double lower = model.score() - WORTH_LEARNING * Math.abs(model.score());
            Site site = challenge(model, lower);
            if (site.evaluation().score() < lower) {
                expand(site);
            }
        }
    }

    /** Returns whether the search may go on, after the pause if that is due. */
    private boolean hasTime() {
        if (timetable.isPauseDue()) {
            secure();
        }
        return budget().remains();
    }

    /** The subspace is left if it saves no time, or if it has stalled, as when the rounding of a wide box keeps the gap open. */
    private boolean isDirectBetter(boolean stalled) {
        double cost = subspace.relativeCost();
        return mayLeave && cost > 0 && (cost > OUTGROWN || (stalled && bracket.isWide()));
    }

    /** Evaluates the first points and the most promising one, so that running out of time leaves a true design. */
    private void secure() {
        timetable.pause();
        for (Evaluation candidate : List.copyOf(candidates)) {
            if (search.budget().remains() && isFirst(candidate) && bracket.isWorthConfirming(candidate, true)) {
                confirm(candidate);
            }
        }
        confirmCandidates(budget().remains() ? 1 : 0);
    }

    private Site estimate(double[] x, @Nullable Evaluation model) {
        Site site = timed(() -> subspace.estimate(x, model));
        if (site.evaluation().isConfirmed()) {
            bracket.takePoint(site.evaluation());
        } else {
            candidates.add(site.evaluation());
        }
        return site;
    }

    private Site challenge(Evaluation model, double level) {
        Site site = timed(() -> subspace.challenge(model.x(), model, level, search.budget()));
        Evaluation found = site.evaluation();
        candidates.removeIf(earlier -> Arrays.equals(earlier.x(), found.x()));
        candidates.add(found);
        if (found.isConfirmed() || (found.score() >= level && search.budget().remains())) {
            bracket.takePoint(found);
        }
        return site;
    }

    /** Returns whether the subspace grew. The site's own vectors are the last resort, since they ensure convergence. */
    private boolean expand(Site site) {
        Iterate iterate =
                new Iterate(site, Optional.ofNullable(previous), box, x -> budget().remains() ? estimateAt(x) : site);
        previous = site.evaluation().x();
        return subspace.add(expansion.directions(iterate)) > 0 || subspace.add(site.vectors()) > 0;
    }

    private Site estimateAt(double[] wanted) {
        double[] x = box.clamp(wanted);
        return estimate(x, subspace.dimension() == 0 ? null : subspace.reduced().estimate(x, null));
    }

    private void searchFullFunction() {
        if (bracket.hasStablePoint() || bracket.isProvedUnstable() || !budget().remains()) {
            return;
        }
        full.nextRound(budget()).ifPresent(this::takeFromFull);
    }

    private void takeFromFull(Outcome outcome) {
        evaluations += outcome.evaluations();
        if (outcome.best().isConfirmed()) {
            bracket.takePoint(outcome.best());
        }
        provedInFull |= bracket.takeBound(outcome, 0);
    }

    /** Evaluates at most this many points that may beat the best, the most promising first. */
    private void confirmCandidates(int count) {
        // A closed gap leaves no gain that matters, but the result must not be worse than a first point.
        candidates.removeIf(candidate -> bracket.isClosed() && !isFirst(candidate));
        List<Evaluation> ranked = new ArrayList<>();
        for (Evaluation candidate : candidates) {
            Evaluation model = search.budget().remains() ? subspace.reduced().estimate(candidate.x(), null) : candidate;
            ranked.add((model.score() < candidate.score() ? model : candidate).withConfirmed(candidate.isConfirmed()));
        }
        ranked.sort(Comparator.comparingDouble(candidate -> -candidate.score()));
        for (Evaluation candidate : ranked.subList(0, Math.min(count, ranked.size()))) {
            // Out of time, the most promising point may be far too high, so the first points are still tried.
            if (bracket.isWorthConfirming(candidate, isFirst(candidate))
                    && (search.budget().remains()
                            || !bracket.hasPoint()
                            || (isFirst(candidate) && bracket.hasConfirmedPoint()))) {
                confirm(candidate);
            }
        }
    }

    private void confirm(Evaluation candidate) {
        Evaluation found = timed(() -> subspace.evaluate(candidate.x(), null, search.budget()))
                .evaluation();
        candidates.removeIf(earlier -> Arrays.equals(earlier.x(), found.x()));
        if (found.isConfirmed() || !bracket.hasPoint()) {
            bracket.takePoint(found);
        }
    }

    private boolean isFirst(Evaluation point) {
        return first.stream().anyMatch(x -> Arrays.equals(x, point.x()));
    }

    /** Returns the reduced bound that closes the gap. */
    private double cutoff() {

        double laterAllowance = 1.5 * subspace.allowance(); // It may grow a little with the subspace.
        return Math.nextDown(Math.nextDown(bracket.level() - laterAllowance));
    }

    private Site timed(Supplier<Site> evaluation) {
        evaluations++;
        return timetable.timed(evaluation);
    }

    private Budget budget() {
        return timetable.budget();
    }

    private void trace(Evaluation model, Evaluation found) {
        double value = found.isConfirmed() ? found.score() : Double.NaN;
        Complex z = model.z().orElse(null);
        Iteration row = new Iteration(subspace.dimension(), model.x(), z, model.score(), value, reduced.gamma());
        search.monitor().iteration(row);
    }
}
