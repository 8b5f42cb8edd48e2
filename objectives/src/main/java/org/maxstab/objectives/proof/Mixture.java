package org.maxstab.objectives.proof;

/**
 * The answer of the linear program when it fails: shares of the cell's vertices, or of its Bernstein coefficients, on
 * whose mean no inequality is violated. Either its mean point lacks a witness, or the cell is too wide for it.
 *
 * @param mean of each coordinate
 * @param spread for each coordinate, how far the mixture is from being one true point
 */
record Mixture(double[] shares, double[] mean, double[] spread) {
    static Mixture of(double[] shares, Cell cell) {
        int sides = cell.sides().length;
        double[] mean = new double[sides];
        double[] squares = new double[sides];
        int base = shares.length == cell.vertices() ? 2 : 3;
        for (int index = 0; index < shares.length; index++) {
            for (int k = 0, rest = index; shares[index] > 0 && k < sides; k++, rest /= base) {
                double t = 2.0 * (rest % base) / (base - 1) - 1;
                mean[k] += shares[index] * t;
                // The Bernstein coefficients of t^2 are 1, -1 and 1.
                squares[k] += shares[index] * (t == 0 ? -1 : 1);
            }
        }
        for (int k = 0; k < sides; k++) {
            squares[k] = Math.sqrt(Math.abs(squares[k] - mean[k] * mean[k]));
        }
        return new Mixture(shares, mean, squares);
    }
}
