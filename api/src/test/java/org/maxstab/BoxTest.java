package org.maxstab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.maxstab.Refusals.assertRefused;

import org.junit.jupiter.api.Test;

class BoxTest {
    private final Box box = Box.of(new double[] {-1, 2}, new double[] {3, 2});

    @Test
    void isClosedAndMayBeFlat() {
        assertThat(box.centre()).containsExactly(1, 2);
        assertThat(box.width(1)).isZero();
        assertThat(box.contains(new double[] {3, 2})).isTrue();
        assertThat(box.contains(new double[] {Math.nextUp(3.0), 2})).isFalse();
        assertThat(box.contains(new double[] {Double.NaN, 2})).isFalse();
        assertThat(box.contains(new double[] {0})).isFalse();
        assertThat(box.clamp(new double[] {-9, 9})).containsExactly(-1, 2);
    }

    @Test
    void theCentreOfAHugeRangeDoesNotOverflow() {
        assertThat(Box.cube(1, 1e308, 1.5e308).centre(0)).isEqualTo(1.25e308);
    }

    @Test
    void isImmutable() {
        box.lower()[0] = 7;

        assertThat(box.withRange(0, 2, 2)).isEqualTo(Box.cube(2, 2, 2));
        assertThat(box.lower(0)).isEqualTo(-1);
    }

    @Test
    void refusesBadRanges() {
        assertRefused("the range 1.0:0.0 of parameter 2 has LO > HI", () -> box.withRange(1, 1, 0));
        assertRefused("is not finite", () -> Box.cube(1, 0, Double.POSITIVE_INFINITY));
        assertRefused("is not finite", () -> Box.cube(1, Double.NaN, 1));
        assertRefused("1 lower bounds but 2 upper bounds", () -> Box.of(new double[1], new double[2]));
    }
}
