package org.maxstab.model.schur;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.maxstab.Complex;
import org.maxstab.model.shifted.Factors;
import org.maxstab.model.shifted.ShiftedSystem;
import org.maxstab.model.shifted.ShiftedSystem.Side;

/**
 * Solves for the shifts at which Woodbury's formula fails. The first few, such as that of an integrator at 0, get an LU
 * factorization each. If there are more, the system gets a Schur form of its own.
 */
final class FallbackSolves implements Factors {
    private static final int MAX_LU = 2;

    private final CondensedSystem system;
    private final LuSystem byLu;
    private final List<Complex> shifts;
    private final Map<Integer, Route> routes = new HashMap<>();

    private record Route(ShiftedSystem through, Factors factors) {}

    FallbackSolves(CondensedSystem system, LuSystem byLu, List<Complex> shifts) {
        this.system = system;
        this.byLu = byLu;
        this.shifts = shifts;
    }

    @Override
    public void solve(int[] indices, List<double[]> vectors, boolean adjoint) {
        for (int k = 0; k < indices.length; k++) {
            solveOne(
                    route(indices[k]),
                    vectors.get(k),
                    adjoint ? Side.RIGHT : Side.LEFT,
                    adjoint ? Side.LEFT : Side.RIGHT);
        }
    }

    @Override
    public void close() {
        routes.values().forEach(route -> route.factors().close());
    }

    private Route route(int index) {
        Route route = routes.get(index);
        if (route == null) {
            ShiftedSystem through = routes.size() < MAX_LU ? byLu : system.independent();
            route = new Route(through, through.factor(List.of(shifts.get(index))));
            routes.put(index, route);
        }
        return route;
    }

    private void solveOne(Route route, double[] vector, Side given, Side sought) {
        double[] y = route.through().fromOriginal(given, system.toOriginal(given, vector));
        route.factors().solve(new int[1], List.of(y), given == Side.RIGHT);
        System.arraycopy(
                system.fromOriginal(sought, route.through().toOriginal(sought, y)), 0, vector, 0, vector.length);
    }
}
