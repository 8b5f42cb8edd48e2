package com.example.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.maxstab.MaxStab;
import org.maxstab.Plant;
import org.maxstab.Problem;
import org.maxstab.Result;
import org.maxstab.Status;
import org.maxstab.spi.Objective;
import org.maxstab.testkit.ObjectiveContract;

class NumericalAbscissaTest extends ObjectiveContract {
    @Override
    protected Objective provider() {
        return new NumericalAbscissa();
    }

    /** The closed loop [-1 3; k -2] has the abscissa (sqrt(1 + (3 + k)^2) - 3) / 2, which is least at k = -3. */
    @Test
    void provesAKnownMinimum() {
        Plant plant = Plant.of(new double[][] {{-1, 3}, {0, -2}}, new double[][] {{0}, {1}}, new double[][] {{1, 0}});

        Result result = MaxStab.solve(Problem.of(plant).withBounds(-5, 5).withObjective("numerical-abscissa"));

        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(-1, result.value(), 1e-6);
        assertEquals(-3, result.x()[0], 1e-2);
    }
}
