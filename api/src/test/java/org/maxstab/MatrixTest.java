package org.maxstab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.maxstab.Refusals.assertRefused;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MatrixTest {
    @Test
    void rowsAndColumnsDescribeTheSameMatrix() {
        Matrix byRows = Matrix.of(new double[][] {{1, 2, 0}, {4, 5, 6}});

        assertThat(byRows).isEqualTo(Matrix.ofColumns(2, 3, new double[] {1, 4, 2, 5, 0, 6}, null));
        assertThat(byRows.shape()).isEqualTo("2x3");
        assertThat(byRows.get(1, 0)).isEqualTo(new Complex(4, 0));
        assertThat(byRows.nonzeros()).isEqualTo(5);
        assertThatThrownBy(() -> byRows.get(2, 0)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void aSparseMatrixSumsEntriesGivenInAnyOrder() {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            double[][] re = new double[1 + random.nextInt(6)][1 + random.nextInt(6)];
            double[][] im = new double[re.length][re[0].length];
            Matrix.SparseBuilder builder = Matrix.sparse(re.length, re[0].length);
            for (int k = random.nextInt(30); k > 0; k--) {
                int i = random.nextInt(re.length);
                int j = random.nextInt(re[0].length);
                Complex entry = new Complex(random.nextInt(5) - 2, random.nextInt(3) - 1);
                builder.add(i, j, entry.re(), entry.im());
                re[i][j] += entry.re();
                im[i][j] += entry.im();
            }
            Matrix sparse = builder.build();

            assertThat(sparse.toArray()).isDeepEqualTo(re);
            assertThat(sparse.toImaginaryArray()).isDeepEqualTo(im);
            assertThat(sparse).isEqualTo(Matrix.of(re, im)).hasSameHashCodeAs(Matrix.of(re, im));
        }
    }

    @Test
    void isComplexOnlyWithANonzeroImaginaryPart() {
        double[][] one = {{1}};

        assertThat(Matrix.of(one, new double[1][1]).isComplex()).isFalse();
        assertThat(Matrix.of(one, one).isComplex()).isTrue();
        assertThat(Matrix.of(one, one)).isNotEqualTo(Matrix.identity(1));
    }

    @Test
    void sharesNoArrayWithItsCaller() {
        double[][] rows = {{1}};
        double[] columns = {1};
        List<Matrix> matrices = List.of(Matrix.of(rows), Matrix.ofColumns(1, 1, columns, null));
        rows[0][0] = 2;
        columns[0] = 2;
        matrices.forEach(matrix -> matrix.toArray()[0][0] = 3);

        assertThat(matrices).containsOnly(Matrix.identity(1));
    }

    @Test
    void refusesWhatIsNoMatrix() {
        assertRefused("row 2 has 1 entries, but row 1 has 2", () -> Matrix.of(new double[][] {{1, 2}, {3}}));
        assertRefused("is 1x2 but the imaginary part is 2x1", () -> Matrix.of(new double[1][2], new double[2][1]));
        assertRefused("needs 4 entries", () -> Matrix.ofColumns(2, 2, new double[3], null));
        assertRefused("cannot be 65536x65536", () -> Matrix.ofColumns(65536, 65536, new double[0], null));
        assertRefused("cannot be -1x2", () -> Matrix.sparse(-1, 2));
        assertRefused(
                "entry (3, 1) lies outside a 2x2", () -> Matrix.sparse(2, 2).add(2, 0, 1, 0));
    }
}
