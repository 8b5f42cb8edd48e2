package org.maxstab.adapters;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.maxstab.Iteration;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Search;
import org.maxstab.spi.Stabilizer;
import org.maxstab.spi.Suitability;

/** A host's derivative-free optimizer as one of our maximizers. It runs only if it is named, and proves nothing. */
public abstract class HostMaximizer implements GlobalMaximizer {
    /** Starts from which a stable point is sought. */
    private static final int STABILIZING_STARTS = 10;

    /** These optimizers stall at kinks, and a fresh run from the same point often gets further. */
    private static final int MAX_RUNS = 5;

    /**
     * An optimizer whose first steps all land on a plateau takes that for convergence, so it is run again with steps this
     * much shorter. Steps that are too short do little harm, as each optimizer lengthens them.
     */
    private static final double SHRINK = 1e-2;

    /** Shorter steps would be lost in the rounding of a point of the box. */
    private static final double MIN_REACH = 1e-13;

    /** Beyond this, the hosts' cubic work between two evaluations would outlast a time limit by seconds. */
    private static final int MAX_PARAMETERS = 300;

    private final String id;
    private final String description;
    private final Method method;

    /** The optimizers that every host has. */
    public enum Method {
        /** Quadratic models in a trust region. */
        BOBYQA("bobyqa", "BOBYQA"),
        /** The evolution strategy with covariance matrix adaptation. */
        CMAES("cmaes", "CMA-ES"),
        /** The simplex method. */
        NELDER_MEAD("nelder-mead", "the Nelder-Mead simplex"),
        /** Line searches along conjugate directions. */
        POWELL("powell", "Powell's method");

        private final String id;
        private final String title;

        Method(String id, String title) {
            this.id = id;
            this.title = title;
        }
    }

    /** Creates the provider of one method of the host with this id and this name. */
    protected HostMaximizer(String hostId, String hostName, Method method) {
        this.id = hostId + "-" + method.id;
        this.description = "a local search by " + method.title + " of " + hostName;
        this.method = method;
    }

    /** Runs the host's optimizer once, without a limit of its own. Its answer is not needed. */
    protected abstract void minimize(Method optimizer, Landscape landscape);

    @Override
    public final String id() {
        return id;
    }

    @Override
    public final String description() {
        return description;
    }

    @Override
    public final Suitability suits(Search search) {
        if (search.options().expansion().isPresent() || search.options().certificate()) {
            return Suitability.no("it is a local search, with no expansion and no certificate");
        }
        return search.function().dimension() > MAX_PARAMETERS
                ? Suitability.no("it takes at most " + MAX_PARAMETERS + " parameters")
                : Suitability.onRequest();
    }

    @Override
    public final Outcome maximize(Search search) {
        SplittableRandom random = new SplittableRandom(search.options().seed());
        Climb climb = climb(search, start(search));
        long evaluations = 0;
        if (!climb.best().isStable()) {
            Optional<double[]> stable = stabilize(search, climb.best().x(), random);
            if (stable.isPresent()) {
                Climb second = climb(search, stable.get());
                climb = climb.best().beats(second.best()) ? climb : second;
                evaluations++;
            }
        }
        double reach = 1;
        int gains = 0;
        while (gains < MAX_RUNS && reach >= MIN_REACH && search.budget().remains()) {
            double level = search.level(climb.best());
            climb.run(Double.POSITIVE_INFINITY, reach, random.nextLong());
            if (climb.best().score() > level) {
                gains++;
            } else if (climb.metPlateau()) {
                reach *= SHRINK;
            } else {
                break;
            }
        }
        Outcome outcome = Outcome.local(climb.best()).withEvaluations(evaluations + climb.evaluations());
        return climb.hostFailure()
                .map(reason -> outcome.withNote("A run of " + id + " ended early: " + reason + "."))
                .orElse(outcome);
    }

    private Climb climb(Search search, double[] start) {
        return new Climb(search.function(), start, search, this::run, best -> report(search, best));
    }

    /** Climbs the stability margin, since the score itself is flat or infinite where the system is unstable. */
    private Optional<double[]> stabilize(Search search, double[] start, SplittableRandom random) {
        Optional<ObjectiveFunction> margin =
                search.function().capability(Stabilizer.class).map(Stabilizer::stabilityMargin);
        for (int k = 0;
                margin.isPresent() && k < STABILIZING_STARTS && search.budget().remains();
                k++) {
            double[] from = k == 0 ? start : scattered(search, start, random);
            Climb climb = new Climb(margin.get(), from, search, this::run, best -> {});
            climb.run(0, 1, random.nextLong());
            if (climb.best().score() > 0) {
                return Optional.of(climb.best().x());
            }
        }
        return Optional.empty();
    }

    private void run(Landscape landscape) {
        minimize(method, landscape);
    }

    private static double[] start(Search search) {
        List<double[]> points = search.firstPoints();
        return points.size() == 1
                ? points.get(0)
                : points.stream()
                        .map(search.function()::evaluate)
                        .reduce((best, next) -> next.beats(best) ? next : best)
                        .orElseThrow()
                        .x();
    }

    private static double[] scattered(Search search, double[] near, SplittableRandom random) {
        Chart chart = new Chart(search.box().orElse(null), near, 1);
        double[] variables = new double[chart.bounds().dimension()];
        Arrays.setAll(variables, k -> random.nextDouble(-1, 1));
        return chart.parameters(variables);
    }

    private static void report(Search search, Evaluation best) {
        search.monitor().progress(best.score(), Double.POSITIVE_INFINITY);
        search.monitor()
                .iteration(new Iteration(0, best.x(), best.z().orElse(null), Double.NaN, best.score(), Double.NaN));
    }
}
