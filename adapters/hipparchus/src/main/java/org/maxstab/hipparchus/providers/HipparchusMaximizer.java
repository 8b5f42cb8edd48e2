package org.maxstab.hipparchus.providers;

import org.maxstab.adapters.HostMaximizer;
import org.maxstab.adapters.Landscape;

/** The optimizers of Hipparchus as providers. Nothing here names a class of the host, so discovery loads none. */
public abstract class HipparchusMaximizer extends HostMaximizer {
    private HipparchusMaximizer(Method method) {
        super("hipparchus", "Hipparchus", method);
    }

    @Override
    protected final void minimize(Method optimizer, Landscape landscape) {
        Optimizers.minimize(optimizer, landscape);
    }

    /** Provides {@code hipparchus-bobyqa}. */
    public static final class Bobyqa extends HipparchusMaximizer {
        public Bobyqa() {
            super(Method.BOBYQA);
        }
    }

    /** Provides {@code hipparchus-cmaes}. */
    public static final class Cmaes extends HipparchusMaximizer {
        public Cmaes() {
            super(Method.CMAES);
        }
    }

    /** Provides {@code hipparchus-nelder-mead}. */
    public static final class NelderMead extends HipparchusMaximizer {
        public NelderMead() {
            super(Method.NELDER_MEAD);
        }
    }

    /** Provides {@code hipparchus-powell}. */
    public static final class Powell extends HipparchusMaximizer {
        public Powell() {
            super(Method.POWELL);
        }
    }
}
