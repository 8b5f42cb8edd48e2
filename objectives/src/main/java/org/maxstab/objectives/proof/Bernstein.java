package org.maxstab.objectives.proof;

/**
 * Polynomials that are quadratic in each coordinate of a cell. Such a polynomial is a weighted mean of its 3^k Bernstein
 * coefficients, with weights that depend on the point alone. Digit k of an index, in base 3, belongs to t_k.
 */
public final class Bernstein {
    private Bernstein() {}

    /** Returns 3^k for a cell of 2^k vertices. */
    public static int size(int vertices) {
        return index(vertices - 1) * 2 + 1;
    }

    /** Returns the vertex's bits read in base 3. Vertices i and j meet in the coefficient index(i) + index(j). */
    public static int index(int vertex) {
        int index = 0;
        for (int rest = vertex, power = 1; rest != 0; rest >>= 1, power *= 3) {
            index += (rest & 1) * power;
        }
        return index;
    }

    /** Returns the coefficients of the function that is affine in each coordinate and has these vertex values. */
    public static double[] elevate(double[] values) {
        double[] grid = new double[size(values.length)];
        elevate(values, 0, values.length, grid, 0, grid.length);
        return grid;
    }

    /** Returns, for each side, the mean change of the coefficients from the middle of that side to an end. */
    public static double[] variation(double[] grid, int sides) {
        double[] variation = new double[sides];
        for (int k = 0, stride = 1; k < sides; k++, stride *= 3) {
            for (int block = 0; block < grid.length; block += 3 * stride) {
                for (int i = block; i < block + stride; i++) {
                    double middle = grid[i + stride];
                    variation[k] += Math.max(Math.abs(grid[i] - middle), Math.abs(grid[i + 2 * stride] - middle));
                }
            }
            variation[k] *= 3.0 / grid.length;
        }
        return variation;
    }

    private static void elevate(double[] values, int from, int count, double[] grid, int at, int size) {
        if (count == 1) {
            grid[at] = values[from];
            return;
        }
        int third = size / 3;
        elevate(values, from, count / 2, grid, at, third);
        elevate(values, from + count / 2, count / 2, grid, at + 2 * third, third);
        for (int i = at; i < at + third; i++) {
            grid[i + third] = (grid[i] + grid[i + 2 * third]) / 2;
        }
    }
}
