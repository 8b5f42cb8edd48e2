package org.maxstab.commonsmath.providers;

import org.maxstab.adapters.HostMaximizer;
import org.maxstab.adapters.Landscape;

/** The optimizers of Commons Math as providers. Nothing here names a class of the host, so discovery loads none. */
public abstract class CommonsMathMaximizer extends HostMaximizer {
    private CommonsMathMaximizer(Method method) {
        super("commons-math", "Commons Math", method);
    }

    @Override
    protected final void minimize(Method optimizer, Landscape landscape) {
        Optimizers.minimize(optimizer, landscape);
    }

    /** Provides {@code commons-math-bobyqa}. */
    public static final class Bobyqa extends CommonsMathMaximizer {
        public Bobyqa() {
            super(Method.BOBYQA);
        }
    }

    /** Provides {@code commons-math-cmaes}. */
    public static final class Cmaes extends CommonsMathMaximizer {
        public Cmaes() {
            super(Method.CMAES);
        }
    }

    /** Provides {@code commons-math-nelder-mead}. */
    public static final class NelderMead extends CommonsMathMaximizer {
        public NelderMead() {
            super(Method.NELDER_MEAD);
        }
    }

    /** Provides {@code commons-math-powell}. */
    public static final class Powell extends CommonsMathMaximizer {
        public Powell() {
            super(Method.POWELL);
        }
    }
}
