package org.maxstab.it.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxstab.Family;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plugins;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.threads.Workers;
import org.maxstab.verifier.Certificates;
import org.maxstab.verifier.Verdict;

/**
 * Solves seeded problems of every kind with every objective and maximizer, and tries to refute each claim. The properties
 * {@code campaign} and {@code campaign.first} give the number of problems and the first seed, and {@code
 * campaign.objective} and {@code campaign.kind} keep those that match. {@code campaign.twins} keeps the twins alone.
 */
class SoundnessCampaignTest {
    private static final List<Kind> KINDS = List.of(Kind.values());

    private static final List<String> OBJECTIVES =
            List.of("distance", "distance", "distance", "hinf", "pseudospectral-abscissa", "spectral-abscissa");

    /** The maximizers that prove something are drawn more often than the rest. */
    private static final List<String> PROVERS =
            List.of("auto", "auto", "auto", "branch-and-bound", "subspace", "subspace", "support-function");

    /** Short, since a stopped solve must be as truthful as a finished one. */
    private static final Duration TIME_LIMIT = Duration.ofMillis(250);

    /** One problem in this many is also solved as a sparse or a descriptor twin. */
    private static final int TWIN_PERIOD = 5;

    private final Plugins plugins = Plugins.discover();
    private final Map<String, Integer> tally = new ConcurrentSkipListMap<>();

    @Test
    void noClaimIsFalse(@TempDir Path folder) {
        int size = Integer.getInteger("campaign", 150);
        long first = Long.getLong("campaign.first", 0);
        ConcurrentLinkedQueue<String> failures = new ConcurrentLinkedQueue<>();

        Workers.run(Integer.getInteger("campaign.threads", Runtime.getRuntime().availableProcessors()), size, k -> {
            StringBuilder name = new StringBuilder("seed " + (first + k));
            try {
                Kind kind = KINDS.get((int) ((first + k) % KINDS.size()));
                if (!Boolean.getBoolean("campaign.twins")) {
                    check(kind, first + k, name, folder.resolve(k + ".json"));
                }
                if ((first + k) % TWIN_PERIOD == 0 && kind.name().matches(System.getProperty("campaign.kind", ".*"))) {
                    tally.merge(
                            TwinClaims.check(
                                    kind,
                                    first + k,
                                    Options.defaults()
                                            .withPlugins(plugins)
                                            .withThreads(1)
                                            .withSeed(first + k),
                                    name),
                            1,
                            Integer::sum);
                }
            } catch (AssertionError | RuntimeException e) {
                failures.add(name + ": " + e.toString().replaceAll("\\s+", " ") + " at " + e.getStackTrace()[0]);
            }
        });

        tally.forEach((what, count) -> System.out.println(count + "\t" + what));
        assertThat(String.join("\n", failures)).isEmpty();
        assertThat(tally.keySet()).anyMatch(outcome -> size < KINDS.size() || outcome.endsWith("optimal"));
    }

    /** A value with no digit, one at a huge gain, two singular values or two tips that all but tie, a gap closed beside 0. */
    @ParameterizedTest
    @CsvSource({
        "BLOCK_TRIANGULAR, 1647",
        "HUGE_BOX, 3239",
        "MULTIPLE_SINGULAR_VALUES, 6273",
        "COMPANION, 17514",
        "MULTIPLE_SINGULAR_VALUES, 6063"
    })
    void noClaimIsFalseOnRareProblems(Kind kind, long seed, @TempDir Path folder) {
        check(kind, seed, new StringBuilder(), folder.resolve("certificate.json"));
    }

    /** A simple pair and a cluster of three have the same modulus but for rounding. Only one of them attains the radius. */
    @Test
    void theRadiusIsAttainedAtZWhereEigenvaluesTie() {
        Problem problem = new Generator(Kind.HUGE_BOX, 4919).problem().withObjective("spectral-abscissa");
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < 500; k++) {
            double[] x = {-0.31436611511960666, -0.02855029889759834, -1.1985300664053278, -0.3849398583674437};
            Arrays.setAll(x, j -> x[j] + 2e-16 * random.nextGaussian());
            Claims.checkValue(MaxStab.evaluate(problem, x));
        }
    }

    private void check(Kind kind, long seed, StringBuilder name, Path file) {
        SplittableRandom random = new SplittableRandom(~seed);

        Generator generator = new Generator(kind, seed);
        String objective = OBJECTIVES.get(random.nextInt(OBJECTIVES.size()));
        if (!objective.matches(System.getProperty("campaign.objective", ".*"))
                || !kind.name().matches(System.getProperty("campaign.kind", ".*"))) {
            return;
        }

        Problem problem = generator.problem().withObjective(objective);
        if (objective.startsWith("pseudo")) {
            problem = problem.withEpsilon(generator.scale() * Math.pow(10, -random.nextInt(1, 4)));
        }
        Options plain = Options.defaults().withPlugins(plugins).withThreads(1).withSeed(seed);
        Options options = plain.withTimeLimit(TIME_LIMIT.multipliedBy(generator.isLarge() ? 4 : 1))
                .withRelativeTolerance(Math.pow(10, -random.nextInt(2, 8)))
                .withMaximizer(maximizer(random));
        // A solve for a certificate does without the proofs that have no witnesses, so half of them ask for none.
        boolean certified = seed / KINDS.size() % 2 == 0
                && objective.equals("distance")
                && problem.families().stream().allMatch(Family::isAffine)
                && options.maximizer()
                        .filter(id -> !id.equals("branch-and-bound") && !id.equals("subspace"))
                        .isEmpty();
        name.append(", ")
                .append(kind)
                .append(", ")
                .append(objective)
                .append(", ")
                .append(options.maximizer().orElse("auto"));

        Result result = Claims.solve(problem, options.withCertificate(certified));

        tally.merge(
                objective + ", " + result.maximizer() + ": " + result.status().id(), 1, Integer::sum);
        Claims.checkStatus(result, options);
        Claims.checkStability(result.design());
        if (result.design().isConfirmed()) {
            Claims.checkValue(result.design());
            Claims.checkAgainstZero(result.design(), plain);
        }
        if (generator.isLarge()) {
            Claims.checkBound(result, plain, List.of(), kind == Kind.STRUCTURE || kind == Kind.DIFFUSION ? 16 : 4);
        } else {
            Options rival = plain.withMaximizer("local").withSeed(~seed).withTimeLimit(TIME_LIMIT.dividedBy(10));
            Claims.checkBound(
                    result, plain, List.of(MaxStab.solve(problem, rival).x()), 40);
        }
        if (certified && result.design().isConfirmed()) {
            Verdict verdict = verify(result, options, file);
            assertThat(verdict.accepted())
                    .as("%s, floor %s: %s", result, result.design().roundingFloor(), verdict.lines())
                    .isTrue();
            tally.merge("certificates verified", 1, Integer::sum);
        }
    }

    private String maximizer(SplittableRandom random) {
        List<GlobalMaximizer> all = plugins.all(GlobalMaximizer.class);
        return random.nextInt(6) == 0
                ? all.get(random.nextInt(all.size())).id()
                : PROVERS.get(random.nextInt(PROVERS.size()));
    }

    private static Verdict verify(Result result, Options options, Path file) {
        try {
            try (OutputStream out = Files.newOutputStream(file)) {
                Certificates.write(result, options, out);
            }
            Verdict verdict = Certificates.verify(file, result.design().problem());
            Files.delete(file);
            return verdict;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
