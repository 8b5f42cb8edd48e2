package org.maxstab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.maxstab.Progress;
import org.maxstab.spi.Sense;

class DigitsTest {
    @Test
    void printedBoundsAndGapsStayTrue() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(41) - 20);
            double bound = value + Math.abs(value) * Math.pow(10, -15 * random.nextDouble());
            BigDecimal exact = new BigDecimal(bound);
            assertThat(new BigDecimal(Digits.bound(bound, Sense.MAXIMIZE))).isGreaterThanOrEqualTo(exact);
            assertThat(new BigDecimal(Digits.bound(bound, Sense.MINIMIZE))).isLessThanOrEqualTo(exact);
            assertThat(new BigDecimal(Digits.gap(value, bound)))
                    .isGreaterThanOrEqualTo(exact.subtract(new BigDecimal(value)));
            assertThat(Double.parseDouble(Digits.exact(value))).isEqualTo(value);
        }
    }

    @Test
    void progressShowsOnlyWhatIsKnown() {
        double none = Double.POSITIVE_INFINITY;
        assertThat(ProgressLine.text(3, new Progress(3, 0.5, 0.75), Sense.MAXIMIZE))
                .isEqualTo("3 s  value 0.5  bound 0.75  gap 0.25");
        assertThat(ProgressLine.text(3, new Progress(3, 0.5, none), Sense.MAXIMIZE))
                .isEqualTo("3 s  value 0.5");
    }
}
