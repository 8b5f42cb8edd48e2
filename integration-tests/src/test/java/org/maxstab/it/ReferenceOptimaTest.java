package org.maxstab.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.Structure;
import org.maxstab.io.PlantFiles;

/** The 54 design problems of optima.csv, whose attained values and ceilings were computed without this project. */
@Tag("shared")
class ReferenceOptimaTest {
    private static final Path SHARED = Path.of(System.getProperty("maxstab.shared"));

    /** The first rows are the paper's plants. */
    private static final int PAPER_ROWS = 5;

    record Row(int index, String plant, String free, double lo, double hi, double attained, double ceiling) {}

    static List<Row> rows() throws IOException {
        List<Row> rows = new ArrayList<>();
        for (String line : Files.readAllLines(SHARED.resolve("reference/optima.csv")).stream()
                .skip(1)
                .toList()) {
            String[] cells = line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1);
            rows.add(new Row(
                    rows.size(),
                    cells[0],
                    cells[1].replace("\"", ""),
                    Double.parseDouble(cells[2]),
                    Double.parseDouble(cells[3]),
                    Double.parseDouble(cells[4]),
                    Double.parseDouble(cells[5])));
        }
        return rows;
    }

    @ParameterizedTest
    @MethodSource("rows")
    void theValueAndTheBoundEncloseTheKnownOptimum(Row row) {
        Structure structure = Structure.staticGain();
        for (String entry :
                row.free().equals("all") ? new String[0] : row.free().split(" ", -1)) {
            structure = structure.withFree(entry.charAt(0) - '1', entry.charAt(2) - '1');
        }
        Problem problem = Problem.of(PlantFiles.read(SHARED.resolve("plants/" + row.plant() + ".mat")), structure)
                .withBounds(row.lo(), row.hi());
        boolean mustClose = row.index() < PAPER_ROWS || problem.dimension() <= 2;
        Options options = Options.defaults()
                .withRelativeTolerance(row.index() < PAPER_ROWS ? 1e-6 : 1e-4)
                .withTimeLimit(mustClose ? Duration.ofMinutes(2) : Duration.ofMillis(700));

        Result result = MaxStab.solve(problem, options);

        // The file gives 12 digits.
        assertThat(result.bound().orElse(Double.POSITIVE_INFINITY))
                .isGreaterThanOrEqualTo(row.attained() * (1 - 1e-11));
        assertThat(result.value())
                .isLessThanOrEqualTo(
                        row.ceiling() * (1 + 1e-11) + result.design().roundingFloor());
        if (mustClose) {
            assertThat(result.status()).isEqualTo(row.attained() > 0 ? Status.OPTIMAL : Status.NO_STABLE_POINT);
        }
    }
}
