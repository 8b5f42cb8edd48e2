package org.maxstab.objectives.proof;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;

/**
 * A necessary condition for the stability of a characteristic polynomial, as a function of the parameters. It holds on
 * the whole box, so the halves of a cell inherit the conditions that helped it.
 *
 * @param subsets the monomials in x, as bit masks
 * @param values for each monomial its coefficient: one number for "positivity"; the complex m and q for "hermite"
 * @param errors likewise, the rounding allowed for each
 * @param line the condition is for stability to the left of this real part
 * @param level the size of the perturbation in the polynomial; minus infinity for none
 */
public record StabilityCondition(
        String kind,
        int[] subsets,
        double[][] values,
        double[][] errors,
        double line,
        double level,
        Map<String, double[]> perturbation,
        double[] at) {

    /** Returns the condition on a cell. */
    public Inequality on(Cell cell) {
        double[][] monomials = cell.monomials(subsets);
        boolean linear = values[0].length == 1;
        double[] b = linear ? positivity(monomials) : hermite(monomials);
        return new Inequality(new double[cell.vertices()], b, level, null, kind, this::data, this);
    }

    private Map<String, double[]> data() {
        Map<String, double[]> data = new HashMap<>(perturbation);
        data.put("at", at);
        return data;
    }

    private double[] positivity(double[][] monomials) {
        double[] b = new double[monomials.length];
        boolean failsEverywhere = true;
        for (int vertex = 0; vertex < b.length; vertex++) {
            for (int p = 0; p < subsets.length; p++) {
                double monomial = monomials[vertex][p];
                if (monomial != 0 && errors[p][0] != 0) {
                    b[vertex] += monomial * values[p][0] + Math.abs(monomial) * errors[p][0] + Rounding.TINY;
                }
            }
            failsEverywhere &= b[vertex] <= 0;
        }
        if (failsEverywhere) {
            // The condition is strict, so even a coefficient that is zero throughout is a contradiction.
            Arrays.fill(b, -1);
        }
        return b;
    }

    /** Returns Bernstein coefficients above Re(m q*). */
    private double[] hermite(double[][] monomials) {
        int vertices = monomials.length;
        double[][] at = new double[vertices][4];
        double[][] error = new double[vertices][4];
        double[] sizeOfQ = new double[vertices];
        int[] index = new int[vertices];
        for (int i = 0; i < vertices; i++) {
            for (int p = 0; p < subsets.length; p++) {
                Vectors.addScaled(at[i], monomials[i][p], values[p]);
                Vectors.addScaled(error[i], Math.abs(monomials[i][p]), errors[p]);
            }
            index[i] = Bernstein.index(i);
            sizeOfQ[i] = Math.abs(at[i][2]) + Math.abs(at[i][3]) + error[i][2];
        }
        double[] shares = new double[vertices];
        Arrays.setAll(shares, differing -> 1.0 / (1 << Integer.bitCount(differing)));
        double[] grid = new double[Bernstein.size(vertices)];
        for (int i = 0; i < vertices; i++) {
            double[] m = at[i];
            double sizeOfM = Math.abs(m[0]) + Math.abs(m[1]);
            for (int j = 0; j < vertices; j++) {
                double product = m[0] * at[j][2] + m[1] * at[j][3] + error[i][0] * sizeOfQ[j] + sizeOfM * error[j][2];
                grid[index[i] + index[j]] += (product + Rounding.TINY) * shares[i ^ j];
            }
        }
        return grid;
    }
}
