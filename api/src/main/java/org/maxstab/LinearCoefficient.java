package org.maxstab;

import java.util.Optional;

/** The parameter with this index, or the constant if the index is negative. */
record LinearCoefficient(double constant, int index) implements Coefficient {
    @Override
    public String name() {
        return index < 0 ? Double.toString(constant) : "x" + (index + 1);
    }

    @Override
    public double value(double[] x) {
        return index < 0 ? constant : x[index];
    }

    @Override
    public double[] gradient(double[] x) {
        double[] gradient = new double[x.length];
        if (index >= 0) {
            gradient[index] = 1;
        }
        return gradient;
    }

    @Override
    public boolean isAffine() {
        return true;
    }

    @Override
    public Optional<Bounds> bounds(Box box) {
        double magnitude = Math.max(Math.abs(value(box.lower())), Math.abs(value(box.upper())));
        return Optional.of(new Bounds(magnitude, gradient(box.lower()), new double[box.dimension()][box.dimension()]));
    }
}
