package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.maxstab.Design;
import org.maxstab.MaxStab;
import org.maxstab.Problem;
import org.maxstab.io.PlantFiles;

/** The open-loop distances of the shared plants, against level sets in SciPy. */
@Tag("shared")
class ReferenceDistancesTest {
    private static final Path SHARED = Path.of(System.getProperty("maxstab.shared", ""));

    @Test
    void matchesBelowSixtyFourStates() throws IOException {
        assertThat(compare(1, 63)).isGreaterThan(100);
    }

    @Test
    void matchesUpToThreeHundredStates() throws IOException {
        assertThat(compare(64, 300)).isGreaterThan(20);
    }

    @Test
    @Tag("long")
    void matchesUpToElevenHundredStates() throws IOException {
        assertThat(compare(301, 1100)).isGreaterThan(20);
    }

    private static int compare(int leastStates, int mostStates) throws IOException {
        Map<String, Integer> states = Files.readAllLines(SHARED.resolve("plants/index.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(Collectors.toMap(row -> row[0], row -> Integer.parseInt(row[1])));
        int compared = 0;
        for (String line : Files.readAllLines(SHARED.resolve("reference/distances.csv"))) {
            String[] row = line.split(",", -1);
            int n = states.getOrDefault(row[0], 0);
            if (n >= leastStates && n <= mostStates) {
                Problem problem = Problem.of(PlantFiles.read(SHARED.resolve("plants/" + row[0] + ".mat")));
                Design found = MaxStab.evaluate(problem, new double[problem.dimension()]);
                double expected = Double.parseDouble(row[1]);
                double allowed = 1e-8 * expected + 1e-14 * Double.parseDouble(row[2]);
                assertThat(found.isConfirmed()).as(row[0]).isTrue();
                if (expected == 0 || expected > allowed) {
                    // A distance within rounding of 0 does not tell whether the matrix is stable.
                    assertThat(found.isStable()).as(row[0]).isEqualTo(expected > 0);
                }
                assertThat(found.value()).as(row[0]).isCloseTo(expected, within(allowed));
                compared++;
            }
        }
        return compared;
    }
}
