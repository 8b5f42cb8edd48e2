package org.maxstab.inner.levels;

import org.maxstab.linalg.Boundary;
import org.maxstab.linalg.Dense;
import org.maxstab.linalg.Pencil;
import org.maxstab.linalg.Rounding;
import org.maxstab.model.dense.LevelSets;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.Suitability;

/**
 * The inner solver of the framework for uniformly stable problems, Algorithm 4 of E. Mengi, <i>Large-Scale and Global
 * Maximization of the Distance to Instability</i>: level sets along the boundary alone.
 */
public final class LevelSetMinimizer implements InnerMinimizer {
    @Override
    public String id() {
        return "level-set";
    }

    @Override
    public String description() {
        return "level sets on the imaginary axis or the unit circle alone; for boxes that are stable throughout";
    }

    @Override
    public Suitability suits(Shape shape) {
        return Suitability.onRequest();
    }

    @Override
    public boolean searchesBoundaryOnly() {
        return true;
    }

    @Override
    public Minimum minimize(Request request) {
        Pencil pencil = ReducedPencil.of(Dense.of(request.f()), Dense.of(request.g()));
        double tolerance = Math.max(request.tolerance(), Rounding.unit(pencil.rows()));
        LevelSets.Minimum minimum = ReducedPencil.alongBoundary(
                pencil, Boundary.of(request.region()), request.starts(), tolerance, request.budget());
        return new Minimum(minimum.at().z(), pencil.sigma(minimum.at().z()), minimum.isGlobal());
    }
}
