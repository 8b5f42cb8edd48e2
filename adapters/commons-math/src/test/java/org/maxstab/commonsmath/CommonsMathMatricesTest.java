package org.maxstab.commonsmath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexField;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.OpenMapRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SparseFieldMatrix;
import org.junit.jupiter.api.Test;
import org.maxstab.Matrix;

@SuppressWarnings("serial")
class CommonsMathMatricesTest {
    private static final int N = 20_000;
    private static final double[][] B = {{1, 2}, {0, 4}, {-5, 6}};

    private int reads;

    @Test
    void matricesGoInAndComeOut() {
        RealMatrix dense = MatrixUtils.createRealMatrix(B);
        RealMatrix sparse = new OpenMapRealMatrix(2, 3);
        sparse.setEntry(1, 2, 7);
        Matrix complex = Matrix.of(new double[][] {{1, 2}}, new double[][] {{0, -3}});

        assertThat(CommonsMathMatrices.toMatrix(dense)).isEqualTo(Matrix.of(B));
        assertThat(CommonsMathMatrices.toRealMatrix(Matrix.of(B))).isEqualTo(dense);
        assertThat(CommonsMathMatrices.toRealMatrix(CommonsMathMatrices.toMatrix(sparse)))
                .isEqualTo(sparse)
                .isInstanceOf(OpenMapRealMatrix.class);
        assertThat(CommonsMathMatrices.toComplexMatrix(complex).getEntry(0, 1)).isEqualTo(new Complex(2, -3));
        assertThat(CommonsMathMatrices.toMatrix(CommonsMathMatrices.toComplexMatrix(complex)))
                .isEqualTo(complex);
        assertThatThrownBy(() -> CommonsMathMatrices.toRealMatrix(complex)).hasMessageContaining("is complex");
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
        assertThat(CommonsMathMatrices.toMatrix(sparse).nonzeros()).isZero();
        sparse.setEntry(0, N, 2);
        sparse.setEntry(N - 1, 3, -7);

        assertThat(CommonsMathMatrices.toMatrix(sparse))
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

        assertThat(CommonsMathMatrices.toMatrix(diagonal))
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

        assertThat(CommonsMathMatrices.toMatrix(sparse))
                .isEqualTo(Matrix.sparse(n, n).add(n - 1, 3, 2, -3).build());
    }

    @Test
    void aMatrixWhoseEntriesShareKeysIsRefused() {
        FieldMatrix<Complex> huge = new SparseFieldMatrix<>(ComplexField.getInstance(), 70_000, 70_000);

        assertThatThrownBy(() -> CommonsMathMatrices.toMatrix(huge)).hasMessageContaining("too large for the host");
    }
}
