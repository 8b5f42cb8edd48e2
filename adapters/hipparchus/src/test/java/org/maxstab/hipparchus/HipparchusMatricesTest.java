package org.maxstab.hipparchus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexField;
import org.hipparchus.linear.DiagonalMatrix;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.OpenMapRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SparseFieldMatrix;
import org.junit.jupiter.api.Test;
import org.maxstab.Matrix;

@SuppressWarnings("serial")
class HipparchusMatricesTest {
    private static final int N = 20_000;
    private static final double[][] B = {{1, 2}, {0, 4}, {-5, 6}};

    private int reads;

    @Test
    void matricesGoInAndComeOut() {
        RealMatrix dense = MatrixUtils.createRealMatrix(B);
        RealMatrix sparse = new OpenMapRealMatrix(2, 3);
        sparse.setEntry(1, 2, 7);
        Matrix complex = Matrix.of(new double[][] {{1, 2}}, new double[][] {{0, -3}});

        assertThat(HipparchusMatrices.toMatrix(dense)).isEqualTo(Matrix.of(B));
        assertThat(HipparchusMatrices.toRealMatrix(Matrix.of(B))).isEqualTo(dense);
        assertThat(HipparchusMatrices.toRealMatrix(HipparchusMatrices.toMatrix(sparse)))
                .isEqualTo(sparse)
                .isInstanceOf(OpenMapRealMatrix.class);
        assertThat(HipparchusMatrices.toComplexMatrix(complex).getEntry(0, 1)).isEqualTo(new Complex(2, -3));
        assertThat(HipparchusMatrices.toMatrix(HipparchusMatrices.toComplexMatrix(complex)))
                .isEqualTo(complex);
        assertThatThrownBy(() -> HipparchusMatrices.toRealMatrix(complex)).hasMessageContaining("is complex");
    }

    @Test
    void aSparseMatrixIsReadAtItsEntriesAlone() {
        RealMatrix sparse = new OpenMapRealMatrix(N, N + 1) {
            @Override
            public double getEntry(int row, int column) {
                reads++;
                return super.getEntry(row, column);
            }
        };
        assertThat(HipparchusMatrices.toMatrix(sparse).nonzeros()).isZero();
        sparse.setEntry(0, N, 2);
        sparse.setEntry(N - 1, 3, -7);

        assertThat(HipparchusMatrices.toMatrix(sparse))
                .isEqualTo(Matrix.sparse(N, N + 1)
                        .add(0, N, 2, 0)
                        .add(N - 1, 3, -7, 0)
                        .build());
        assertThat(reads).isEqualTo(2);
    }

    @Test
    void aDiagonalMatrixIsReadAlongItsDiagonal() {
        RealMatrix diagonal = new DiagonalMatrix(N) {
            @Override
            public double getEntry(int row, int column) {
                reads++;
                return super.getEntry(row, column);
            }
        };
        diagonal.setEntry(N - 1, N - 1, 5);

        assertThat(HipparchusMatrices.toMatrix(diagonal))
                .isEqualTo(Matrix.sparse(N, N).add(N - 1, N - 1, 5, 0).build());
        assertThat(reads).isEqualTo(N);
    }

    /** At this size the host's key of the last row is a negative int. */
    @Test
    void aComplexSparseMatrixIsReadAtItsEntriesAlone() {
        int n = 60_000;
        FieldMatrix<Complex> sparse = new SparseFieldMatrix<>(ComplexField.getInstance(), n, n) {
            @Override
            public Complex getEntry(int row, int column) {
                assertThat(++reads).isEqualTo(1);
                return super.getEntry(row, column);
            }
        };
        sparse.setEntry(n - 1, 3, new Complex(2, -3));

        assertThat(HipparchusMatrices.toMatrix(sparse))
                .isEqualTo(Matrix.sparse(n, n).add(n - 1, 3, 2, -3).build());
    }

    @Test
    void aMatrixWhoseEntriesShareKeysIsRefused() {
        FieldMatrix<Complex> huge = new SparseFieldMatrix<>(ComplexField.getInstance(), 70_000, 70_000);

        assertThatThrownBy(() -> HipparchusMatrices.toMatrix(huge)).hasMessageContaining("too large for the host");
    }
}
