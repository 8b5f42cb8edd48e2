package org.maxstab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.maxstab.Refusals.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.maxstab.Structure.Entry;

class StructureTest {
    private static final Plant PLANT =
            Plant.of(new double[][] {{-1}}, new double[][] {{1, 2}}, new double[][] {{3}, {4}});
    private static final Structure ALL = Structure.staticGain();

    @Test
    void tunesEveryEntryRowByRow() {
        assertThat(gain(ALL, 1, 2, 3, 4)).isEqualTo(Matrix.of(new double[][] {{1, 2}, {3, 4}}));
        assertThat(Problem.of(PLANT).parameters()).containsExactly("K(1,1)", "K(1,2)", "K(2,1)", "K(2,2)");
    }

    @Test
    void freeEntriesComeInTheOrderGiven() {
        assertThat(gain(ALL.withFree(1, 1).withFree(0, 1), 5, 6)).isEqualTo(Matrix.of(new double[][] {{0, 6}, {0, 5}}));
    }

    @Test
    void tiedEntriesShareAParameterAndFixedOnesHaveNone() {
        Structure structure =
                ALL.withTied(List.of(new Entry(0, 0), new Entry(1, 1))).withFixed(0, 1, 9);

        assertThat(gain(structure, 5, 6)).isEqualTo(Matrix.of(new double[][] {{5, 9}, {6, 5}}));
    }

    @Test
    void aComplexGainTakesTwoParameters() {
        assertThat(gain(ALL.withFree(1, 0).withComplexGains(), 5, 6).get(1, 0)).isEqualTo(new Complex(5, 6));
    }

    @Test
    void aDynamicControllerKeepsItsStaticPartAtTheTopLeft() {
        Controller controller = Controller.of(gain(ALL.withOrder(1), 1, 2, 3, 4, 5, 6, 7, 8, 9), 1);

        assertThat(controller)
                .isEqualTo(new Controller(
                        Matrix.of(new double[][] {{9}}),
                        Matrix.of(new double[][] {{7, 8}}),
                        Matrix.of(new double[][] {{3}, {6}}),
                        Matrix.of(new double[][] {{1, 2}, {4, 5}})));
    }

    @Test
    void refusesContradictions() {
        List<Entry> tie = List.of(new Entry(0, 0), new Entry(0, 1));
        assertRefused("K(3,1) does not exist: K is 2x2", () -> gain(ALL.withFree(2, 0)));
        assertRefused("K(1,1) is freed twice", () -> gain(ALL.withFree(0, 0).withFree(0, 0)));
        assertRefused(
                "K(1,1) is both fixed and tuned", () -> gain(ALL.withFree(0, 0).withFixed(0, 0, 1)));
        assertRefused("K(1,1) is tied twice", () -> gain(ALL.withTied(tie).withTied(tie)));
        assertRefused("K(1,1) must be fixed once", () -> ALL.withFixed(0, 0, 1).withFixed(0, 0, 2));
        assertRefused("at least two entries", () -> ALL.withTied(tie.subList(0, 1)));
        assertRefused("the order is -1", () -> ALL.withOrder(-1));
    }

    private static Matrix gain(Structure structure, double... x) {
        return Problem.of(PLANT, structure).gain(x).orElseThrow();
    }
}
