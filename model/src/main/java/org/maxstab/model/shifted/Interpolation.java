package org.maxstab.model.shifted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Triplet;
import org.maxstab.linalg.Vectors;

/**
 * Brackets the least singular value without a solve, by interpolating the singular vectors of nearby points of a boundary.
 *
 * <p>Let u and v be unit vectors, t = Re(u* M v), and let r^2 be the mean of |Mv - tu|^2 and |M* u - tv|^2. If the second
 * least singular value is at least b &gt; t, the least is at least t - r^2 / (b - t), by the inequality of Kato and Temple.
 * That holds for any vectors, so a poor interpolation only fails to prove.
 */
final class Interpolation {
    private static final int NODES = 5;

    /** A node is passed over if it is nearer to a chosen one than this fraction of its distance. */
    private static final double CROWDED = 0.2;

    /** Weights whose moduli add up to more than this would magnify rounding, as would a smaller overlap of two vectors. */
    private static final double MAX_WEIGHT = 8;

    private static final double LEAST_OVERLAP = 0.5;

    /**
     * A point with its unit vectors and their products, in the family's own coordinates.
     *
     * @param start the left vector in the system's coordinates
     * @param second a lower bound on the second least singular value; 0 if none was computed
     */
    private record Node(double parameter, Triplet at, Side right, Side left, double[] start, double second) {}

    /** A vector, and its products with M and with E; on the left with their adjoints. */
    private record Side(double[] vector, double[] shifted, double[] mass) {}

    private final Sampler sampler;
    private final Boundary boundary;
    private final double massNorm;
    private final List<Node> nodes = new ArrayList<>();

    Interpolation(Sampler sampler, Boundary boundary, double massNorm) {
        this.sampler = sampler;
        this.boundary = boundary;
        this.massNorm = massNorm;
    }

    /** Solves for the vectors at these parameters, and returns the values. Where none nearby serves, it bounds the second too. */
    double[] add(List<Double> parameters) {
        List<Complex> points = parameters.stream().map(boundary::point).toList();
        List<double[]> starts = nodes.isEmpty()
                ? null
                : parameters.stream()
                        .map(parameter -> nearest(parameter).get(0).start)
                        .toList();
        List<Sampler.Gapped> found = sampler.gapped(points, starts, k -> !hasRoom(parameters.get(k)));
        for (int k = 0; k < found.size(); k++) {
            Triplet at = sampler.toOriginal(found.get(k).least());
            Operators operators = sampler.operators();
            nodes.add(new Node(
                    parameters.get(k),
                    at,
                    new Side(at.v(), operators.apply(sampler.x(), at.z(), at.v()), operators.applyMass(at.v())),
                    new Side(
                            at.u(),
                            operators.applyAdjoint(sampler.x(), at.z(), at.u()),
                            operators.applyMassAdjoint(at.u())),
                    found.get(k).least().u(),
                    found.get(k).second()));
        }
        return found.stream().mapToDouble(gapped -> gapped.least().sigma()).toArray();
    }

    /** Returns about how far along the boundary a node near this parameter serves; 0 while there is none. */
    double reach(double parameter) {
        return nearest(parameter).stream()
                .filter(node -> node.second > 0)
                .findFirst()
                .map(node -> Math.max(0, node.second - node.at.sigma()) / massNorm)
                .orElse(0.0);
    }

    /** Returns a bracket, whose lower end is 0 if no node is near. */
    Sampler.Bracket bracket(double parameter) {
        Complex z = boundary.point(parameter);
        double second = second(z);
        List<Node> chosen = chosen(parameter);
        if (chosen.isEmpty() || !(second > chosen.get(0).at.sigma() / 2)) {
            return new Sampler.Bracket(z, 0, Double.POSITIVE_INFINITY);
        }
        int length = chosen.get(0).at.v().length;
        double[][] sums = new double[4][length];
        for (Node node : chosen) {
            Complex weight = new Complex(weight(node, chosen, parameter), 0)
                    .dividedBy(Vectors.dot(chosen.get(0).at.v(), node.at.v()));
            accumulate(node.right, weight, node.at.z().minus(z), sums[0], sums[1]);
            accumulate(node.left, weight, node.at.z().minus(z).conjugate(), sums[2], sums[3]);
        }
        double[] rightProduct = Vectors.scale(sums[1], 1 / Vectors.norm(sums[0]));
        double[] leftProduct = Vectors.scale(sums[3], 1 / Vectors.norm(sums[2]));
        double upper = Vectors.norm(rightProduct);
        double t = Vectors.realDot(Vectors.normalize(sums[2]), rightProduct);
        Vectors.addScaled(rightProduct, -t, sums[2]);
        Vectors.addScaled(leftProduct, -t, Vectors.normalize(sums[0]));
        double residual = Math.hypot(Vectors.norm(rightProduct), Vectors.norm(leftProduct));
        double lower = t - residual * (residual / (second - t)) / 2;
        return new Sampler.Bracket(z, second > t && lower > 0 ? lower : 0, upper);
    }

    /** Returns whether the bounds on the second value leave half of a gap at a parameter. */
    private boolean hasRoom(double parameter) {
        return !nodes.isEmpty()
                && second(boundary.point(parameter))
                                - nearest(parameter).get(0).at.sigma()
                        > reach(parameter) * massNorm / 2;
    }

    private double second(Complex z) {
        return nodes.stream()
                .mapToDouble(node -> node.second - node.at.z().minus(z).abs() * massNorm)
                .max()
                .orElse(0);
    }

    private List<Node> nearest(double parameter) {
        return nodes.stream()
                .sorted(Comparator.comparingDouble(node -> Math.abs(node.parameter - parameter)))
                .toList();
    }

    private List<Node> chosen(double parameter) {
        List<Node> chosen = new ArrayList<>();
        double farthest = 2 * reach(parameter);
        for (Node node : nearest(parameter)) {
            double distance = Math.abs(node.parameter - parameter);
            if (chosen.size() == NODES || distance > farthest) {
                break;
            }
            if (chosen.stream().allMatch(other -> Math.abs(other.parameter - node.parameter) > CROWDED * distance)) {
                chosen.add(node);
                double total = chosen.stream()
                        .mapToDouble(one -> Math.abs(weight(one, chosen, parameter)))
                        .sum();
                if (!(total < MAX_WEIGHT
                        && Vectors.dot(chosen.get(0).at.v(), node.at.v()).abs() > LEAST_OVERLAP)) {
                    chosen.remove(chosen.size() - 1);
                }
            }
        }
        return chosen;
    }

    /** Returns Lagrange's weight. */
    private static double weight(Node node, List<Node> all, double parameter) {
        double weight = 1;
        for (Node other : all) {
            if (other.parameter != node.parameter) {
                weight *= (parameter - other.parameter) / (node.parameter - other.parameter);
            }
        }
        return weight;
    }

    private static void accumulate(Side side, Complex weight, Complex shift, double[] vector, double[] product) {
        Complex moved = weight.times(shift);
        Vectors.addScaled(vector, weight.re(), weight.im(), side.vector);
        Vectors.addScaled(product, weight.re(), weight.im(), side.shifted);
        Vectors.addScaled(product, moved.re(), moved.im(), side.mass);
    }
}
