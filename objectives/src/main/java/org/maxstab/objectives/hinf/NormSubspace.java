package org.maxstab.objectives.hinf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxstab.Complex;
import org.maxstab.Matrix;
import org.maxstab.Problem;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Finding;
import org.maxstab.model.Model;
import org.maxstab.model.Query;
import org.maxstab.model.channel.Response;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.objectives.goals.Findings;
import org.maxstab.objectives.goals.WorstCase;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.Budget;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Reducible;
import org.maxstab.spi.Search;
import org.maxstab.spi.Subspace;
import org.maxstab.threads.Once;

/** The subspace of the H-infinity norm, after Aliyev, Benner, Mengi and Voigt. See {@link Guide} for what it is trusted with. */
final class NormSubspace implements Subspace {
    /** A peak, or a loop, below this fraction of the highest gives no directions. */
    private static final double RELEVANT = 0.5;

    private static final int PEAKS = 3;

    private final WorstCase whole;
    private final List<ClosedLoop> loops;
    private final List<LoopSpace> spaces;
    private final Deque<Probe> probes = new ConcurrentLinkedDeque<>();
    private @Nullable ObjectiveFunction reduced;

    /** The dimension that the framework knows of. */
    private int reported;

    /** Offers such subspaces. */
    record Source(WorstCase whole) implements Reducible {
        @Override
        public boolean isLarge() {
            Problem problem = whole.task().problem();
            return SizePolicy.isLarge(problem)
                    && problem.box()
                            .flatMap(box -> whole.capability(BoxBound.class).filter(bound -> bound.appliesTo(box)))
                            .isPresent();
        }

        @Override
        public Subspace newSubspace(Search search) {
            return new NormSubspace(whole);
        }
    }

    private NormSubspace(WorstCase whole) {
        this.whole = whole;
        loops = whole.models().stream().map(Model::loop).toList();
        spaces = loops.stream().map(LoopSpace::new).toList();
    }

    @Override
    public int dimension() {
        return spaces.stream().mapToInt(LoopSpace::size).sum();
    }

    @Override
    public ObjectiveFunction reduced() {
        if (reduced == null) {
            reduced = new GuidedNorm(spaces.stream().map(LoopSpace::guide).toList(), probes).worstCase(whole);
        }
        return reduced;
    }

    @Override
    public int add(List<Direction> directions) {
        absorb(directions);
        int gained = dimension() - reported;
        reported = dimension();
        return gained;
    }

    private void absorb(List<Direction> directions) {
        IntStream.range(0, spaces.size())
                .forEach(k -> spaces.get(k)
                        .add(directions.stream()
                                .filter(direction -> direction.family() == k)
                                .toList()));
        reduced = null;
    }

    @Override
    public List<Matrix> bases() {
        return spaces.stream().map(LoopSpace::basis).toList();
    }

    @Override
    public Site estimate(double[] x, @Nullable Evaluation model) {
        List<Finding> starts = Findings.in(model);
        Query query = Query.of(whole.task(), Query.Effort.ESTIMATE);
        List<Finding> findings = IntStream.range(0, loops.size())
                .mapToObj(k ->
                        HinfObjective.byShiftedSolves(loops.get(k), x, starts.isEmpty() ? null : starts.get(k), query))
                .map(found -> new Finding(found, List.of()))
                .toList();
        return absorbed(new PeakSite(findings, starts, whole.join(findings)));
    }

    @Override
    public Site evaluate(double[] x, @Nullable Evaluation model, Budget budget) {
        return exactSite(x, model, Double.NEGATIVE_INFINITY, budget);
    }

    @Override
    public Site challenge(double[] x, Evaluation model, double level, Budget budget) {
        return exactSite(x, model, level, budget);
    }

    @Override
    public Optional<BoxBound> instabilityBound() {
        return whole.instabilityBound();
    }

    private Site exactSite(double[] x, @Nullable Evaluation model, double level, Budget budget) {
        List<Finding> findings = whole.findings(
                x,
                model,
                new Query(Query.Effort.EXACT, level, whole.task().options().threads(), budget));
        return absorbed(new PeakSite(findings, Findings.in(model), whole.join(findings)));
    }

    /** The reduced function may agree with a site though its projection is wrong, and then the framework does not expand there. */
    private Site absorbed(Site site) {
        if (whole.task().budget().remains() || dimension() == 0) {
            absorb(site.vectors());
        }
        return site;
    }

    private final class PeakSite implements Site {
        private final List<Finding> findings;
        private final List<Finding> proposed;
        private final Evaluation evaluation;
        private final Once<List<Direction>> vectors = new Once<>();

        PeakSite(List<Finding> findings, List<Finding> proposed, Evaluation evaluation) {
            this.findings = findings;
            this.proposed = proposed;
            this.evaluation = evaluation;
        }

        @Override
        public Evaluation evaluation() {
            return evaluation;
        }

        @Override
        public List<Direction> vectors() {
            return vectors.get(this::solved);
        }

        private List<Direction> solved() {
            List<Direction> directions = new ArrayList<>();
            for (int k : worstFirst()) {
                Evaluation found = findings.get(k).evaluation();
                if (!found.isStable() && found.z().isPresent()) {
                    directions.addAll(
                            spaces.get(k).eigenvectors(k, found.x(), found.z().get()));
                }
                directions.addAll(spaces.get(k).directions(k, found.x(), points(k), false));
            }
            return directions;
        }

        @Override
        public List<Direction> derivatives() {
            return worstFirst().stream()
                    .flatMap(k ->
                            spaces
                                    .get(k)
                                    .directions(
                                            k,
                                            evaluation.x(),
                                            points(k).stream().limit(1).toList(),
                                            true)
                                    .stream())
                    .toList();
        }

        private List<Integer> worstFirst() {
            return IntStream.range(0, findings.size())
                    .filter(k -> spaces.get(k).size() == 0
                            || findings.get(k).evaluation().score() <= RELEVANT * evaluation.score())
                    .boxed()
                    .sorted(Comparator.comparingDouble(
                            k -> findings.get(k).evaluation().score()))
                    .toList();
        }

        /** Returns the high peaks, and the places where the projection proposed one that is not there. */
        private List<Complex> points(int k) {
            ClosedLoop loop = loops.get(k);
            Evaluation found = findings.get(k).evaluation();
            List<Response> high = Summits.of(found).stream()
                    .filter(peak -> peak.gain() >= -RELEVANT * found.score())
                    .limit(PEAKS)
                    .toList();
            Stream<Response> mistaken = Summits.of(
                            proposed.isEmpty() ? null : proposed.get(k).evaluation())
                    .stream()
                    .filter(guess -> high.stream()
                            .noneMatch(peak -> Math.abs(peak.frequency() - guess.frequency()) < peak.reach()));
            return Stream.concat(high.stream(), mistaken)
                    .map(peak -> peak.isAtInfinity()
                            ? loop.far(found.x())
                            : loop.boundary().point(peak.frequency()))
                    .distinct()
                    .toList();
        }
    }
}
