package org.maxstab.objectives.hinf;

import org.jspecify.annotations.Nullable;
import org.maxstab.InvalidProblemException;
import org.maxstab.Plant;
import org.maxstab.linalg.Dense;
import org.maxstab.objectives.dense.DenseFamilies;

/**
 * A dense plant, arranged so that with D = 0 the closed loop's system matrix is S + L K R. The matrices are never
 * changed.
 *
 * @param system S = [A B1; C1 D11]
 * @param actuators L = [B; D12]
 * @param sensors R = [C D21]
 * @param e E, or null for the identity
 */
record OpenLoop(
        int states,
        Dense system,
        Dense actuators,
        Dense sensors,
        Dense d,
        @Nullable Dense e) {
    /** Arranges a plant that was extended by a controller's states. Without a channel, w adds to u, and z is y. */
    static OpenLoop of(Plant plant, int order) {
        int n = plant.a().rows();
        Dense b = Dense.of(plant.b());
        Dense c = Dense.of(plant.c());
        Dense d = Dense.of(plant.d());
        Dense e = plant.e().map(Dense::of).orElse(null);
        DenseFamilies.requireNonsingularInAnyUnits(e);
        Plant.Channel channel = plant.performance().orElse(null);
        int inputs = channel == null ? b.columns() - order : channel.b1().columns();
        int outputs = channel == null ? c.rows() - order : channel.c1().rows();
        if (inputs == 0 || outputs == 0) {
            throw new InvalidProblemException("the objective hinf needs at least one input and one output: give "
                    + (channel == null ? "B and C" : "B1 a column and C1 a row"));
        }
        Dense system = new Dense(n + outputs, n + inputs)
                .setBlock(0, 0, 1, Dense.of(plant.a()))
                .setBlock(0, n, 1, channel == null ? b.block(0, n, 0, inputs) : Dense.of(channel.b1()))
                .setBlock(n, 0, 1, channel == null ? c.block(0, outputs, 0, n) : Dense.of(channel.c1()))
                .setBlock(n, n, 1, channel == null ? d.block(0, outputs, 0, inputs) : Dense.of(channel.d11()));
        Dense actuators = new Dense(n + outputs, b.columns())
                .setBlock(0, 0, 1, b)
                .setBlock(n, 0, 1, channel == null ? d.block(0, outputs, 0, b.columns()) : Dense.of(channel.d12()));
        Dense sensors = new Dense(c.rows(), n + inputs)
                .setBlock(0, 0, 1, c)
                .setBlock(0, n, 1, channel == null ? d.block(0, c.rows(), 0, inputs) : Dense.of(channel.d21()));
        return new OpenLoop(n, system, actuators, sensors, d, e);
    }
}
