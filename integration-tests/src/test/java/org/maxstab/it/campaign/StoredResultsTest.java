package org.maxstab.it.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxstab.InvalidProblemException;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Plugins;
import org.maxstab.Result;
import org.maxstab.Status;

/**
 * Solves on one thread repeat, so a change that is meant to keep the behaviour must keep these results, with little more
 * work. After a change that is not, {@code -Dstore} writes them anew; solves that stop at the time limit are left out.
 */
class StoredResultsTest {
    private static final Path FILE =
            Path.of(System.getProperty("maxstab.root"), "integration-tests/src/test/resources/stored-results.csv");
    private static final Options OPTIONS =
            Options.defaults().withPlugins(Plugins.discover()).withThreads(1).withRelativeTolerance(1e-5);

    /** Another processor rounds otherwise, and so takes another path, with up to this many times the evaluations. */
    private static final int MORE_WORK = 3;

    private static Result solve(String[] row, Options options) {
        Generator generator = new Generator(Kind.valueOf(row[0]), Long.parseLong(row[1]));
        return MaxStab.solve(
                generator.problem().withObjective(row[2]).withEpsilon(0.05 * generator.scale()),
                options.withMaximizer(row[3]));
    }

    static Stream<String> rows() throws IOException {
        if (Boolean.getBoolean("store")) {
            store();
        }
        return Files.readAllLines(FILE).stream().skip(1);
    }

    @ParameterizedTest
    @MethodSource("rows")
    void aResultHolds(String line) {
        String[] row = line.split(",", -1);
        Result result = solve(row, OPTIONS.withTimeLimit(Duration.ofSeconds(60)));
        double value = Double.parseDouble(row[5]);
        assertThat(result.status().id()).isEqualTo(row[4]);
        assertThat(result.value())
                .isCloseTo(
                        value,
                        within(
                                Double.isFinite(value)
                                        ? 2e-5 * Math.abs(value)
                                                + 2 * result.design().roundingFloor()
                                        : 0));
        assertThat(result.fullEvaluations()).isLessThanOrEqualTo(MORE_WORK * Long.parseLong(row[6]) + 200);
    }

    private static void store() throws IOException {
        List<String> lines = new ArrayList<>(List.of("kind,seed,objective,maximizer,status,value,evaluations"));
        List<String> ways = List.of(
                "distance,auto",
                "distance,subspace",
                "hinf,auto",
                "pseudospectral-abscissa,auto",
                "pseudospectral-abscissa,subspace",
                "spectral-abscissa,auto");
        for (Kind kind : Kind.values()) {
            for (int seed = 0; seed < ways.size() * (kind == Kind.LARGE ? 3 : 1); seed++) {
                String key = kind + "," + (100 * List.of(Kind.values()).indexOf(kind) + seed) + ","
                        + ways.get(seed % ways.size());
                try {
                    Result result = solve(key.split(",", -1), OPTIONS.withTimeLimit(Duration.ofSeconds(1)));
                    if (result.status() == Status.OPTIMAL || result.status() == Status.NO_STABLE_POINT) {
                        lines.add(key + "," + result.status().id() + "," + result.value() + ","
                                + result.fullEvaluations());
                    }
                } catch (InvalidProblemException unsuited) {
                    System.out.println(key + ": " + unsuited.getMessage());
                }
            }
        }
        Files.write(FILE, lines);
    }
}
