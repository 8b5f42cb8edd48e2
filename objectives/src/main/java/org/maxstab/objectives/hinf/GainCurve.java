package org.maxstab.objectives.hinf;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.maxstab.Complex;
import org.maxstab.linalg.Boundary;
import org.maxstab.model.ClosedLoop;
import org.maxstab.model.Model;
import org.maxstab.model.channel.LoopSystem;
import org.maxstab.model.channel.ShiftedLoop;
import org.maxstab.model.shifted.ShiftedFamily;
import org.maxstab.model.size.SizePolicy;
import org.maxstab.spi.FrequencyResponse;

/** The largest singular value of the loops' transfer functions, the highest over the loops. */
record GainCurve(List<Model> models) implements FrequencyResponse {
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
                + (models.size() == 1 ? "" : " Each curve is the highest over the " + models.size() + " plants.");
    }

    @Override
    public ToDoubleFunction<Complex> curve(double[] x) {
        List<ToDoubleFunction<Complex>> curves =
                models.stream().map(model -> curve(model, x)).toList();
        return z -> curves.stream()
                .mapToDouble(curve -> curve.applyAsDouble(z))
                .max()
                .orElseThrow();
    }

    private static ToDoubleFunction<Complex> curve(Model model, double[] x) {
        ClosedLoop loop = model.loop();
        Boundary boundary = loop.boundary();
        LoopSystem dense = loop.family().size() >= SizePolicy.LARGE && loop.hasShiftedSolves()
                ? null
                : loop.channel().at(x, boundary);
        if (dense != null && dense.isProper()) {
            return z -> dense.system().gain(boundary.parameter(z));
        }
        return z -> {
            try (ShiftedLoop whole = loop.shiftedChannel()
                    .at(x, ShiftedFamily.Purpose.ESTIMATE, loop.task().budget())) {
                return whole.gain(boundary.parameter(z));
            }
        };
    }
}
