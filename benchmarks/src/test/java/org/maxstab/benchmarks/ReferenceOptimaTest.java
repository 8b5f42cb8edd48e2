package org.maxstab.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxstab.MaxStab;
import org.maxstab.Options;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;

/** The 54 design problems of optima.csv, whose attained values and ceilings were computed without this project. */
@Tag("shared")
class ReferenceOptimaTest {
    /** The first rows are the paper's plants. */
    private static final int PAPER_ROWS = 5;

    @ParameterizedTest
    @MethodSource("org.maxstab.benchmarks.OptimaSuite#rows")
    void theValueAndTheBoundEncloseTheKnownOptimum(SharedData.Row row) {
        Problem problem = OptimaSuite.problem(row);
        boolean fromPaper = OptimaSuite.rows().indexOf(row) < PAPER_ROWS;
        boolean mustClose = fromPaper || problem.dimension() <= 2;
        Options options = Options.defaults()
                .withRelativeTolerance(fromPaper ? 1e-6 : 1e-4)
                .withTimeLimit(mustClose ? Duration.ofMinutes(2) : Duration.ofMillis(700));

        Result result = MaxStab.solve(problem, options);

        // The file gives 12 digits.
        assertThat(result.bound().orElse(Double.POSITIVE_INFINITY))
                .isGreaterThanOrEqualTo(row.number("attained") * (1 - 1e-11));
        assertThat(result.value())
                .isLessThanOrEqualTo(
                        row.number("ceiling") * (1 + 1e-11) + result.design().roundingFloor());
        if (mustClose) {
            assertThat(result.status()).isEqualTo(row.number("attained") > 0 ? Status.OPTIMAL : Status.NO_STABLE_POINT);
        }
    }
}
