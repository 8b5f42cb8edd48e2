package org.maxstab.report.model;

import org.maxstab.Complex;
import org.maxstab.Plant;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Lu;
import org.maxstab.linalg.NumericalException;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Svd;

/** The transfer function C (zE - A)^-1 B + D from the disturbance to the performance output. */
public record Transfer(Pencil pencil, Dense b, Dense c, Dense d) {
    /**
     * Closes a loop. Without a performance channel the disturbance adds to the input, and the output is measured.
     *
     * @param plant the plant, extended by the states of a controller of this order
     */
    public static Transfer of(Plant plant, int order, Dense gain) {
        Dense b = Dense.of(plant.b());
        Dense c = Dense.of(plant.c());
        Dense d = Dense.of(plant.d());
        int inputs = b.columns() - order;
        int outputs = c.rows() - order;
        Plant.Channel channel = plant.performance()
                .orElseGet(() -> new Plant.Channel(
                        b.block(0, b.rows(), 0, inputs).toMatrix(),
                        c.block(0, outputs, 0, c.columns()).toMatrix(),
                        d.block(0, outputs, 0, inputs).toMatrix(),
                        d.block(0, outputs, 0, d.columns()).toMatrix(),
                        d.block(0, d.rows(), 0, inputs).toMatrix()));
        Dense effective = solve(Dense.identity(gain.rows()).addScaled(-1, 0, gain.times(d)), gain);
        Dense fromState = effective.times(c);
        Dense fromDisturbance = effective.times(Dense.of(channel.d21()));
        Dense d12 = Dense.of(channel.d12());
        return new Transfer(
                new Pencil(
                        Dense.of(plant.a()).addScaled(1, 0, b.times(fromState)),
                        plant.e().map(Dense::of).orElse(null)),
                Dense.of(channel.b1()).addScaled(1, 0, b.times(fromDisturbance)),
                Dense.of(channel.c1()).addScaled(1, 0, d12.times(fromState)),
                Dense.of(channel.d11()).addScaled(1, 0, d12.times(fromDisturbance)));
    }

    /** Returns the largest singular value at z. */
    public double gain(Complex z) {
        return Svd.norm(pencil.rows() == 0 ? d : d.copy().addScaled(-1, 0, c.times(solve(pencil.at(z), b))));
    }

    private static Dense solve(Dense matrix, Dense rightSide) {
        Lu lu = new Lu(matrix);
        if (lu.isSingular()) {
            throw new NumericalException("the matrix is singular");
        }
        return lu.solve(rightSide);
    }
}
