package org.maxstab.objectives.hinf;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.maxstab.Complex;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.channel.StateSpace;
import org.maxstab.spi.FrequencyResponse;

/** The largest singular value of the loops' transfer functions, the highest over the loops. */
record GainCurve(List<ClosedLoop> loops) implements FrequencyResponse {
    @Override
    public String title() {
        return "Gain from disturbance to output";
    }

    @Override
    public String quantity() {
        return "largest singular value";
    }

    @Override
    public String caption() {
        return "For a stable system, the peak is the H∞ norm."
                + (loops.size() == 1 ? "" : " Each curve is the highest over the " + loops.size() + " plants.");
    }

    @Override
    public ToDoubleFunction<Complex> curve(double[] x) {
        List<StateSpace> systems = loops.stream()
                .map(loop -> loop.channel().at(x, loop.boundary()).system())
                .toList();
        return z -> systems.stream()
                .mapToDouble(system -> system.gain(system.boundary().parameter(z)))
                .max()
                .orElseThrow();
    }
}
