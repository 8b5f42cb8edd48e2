package org.maxstab.it;

import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxstab.Plugins;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.Objective;
import org.maxstab.spi.Provider;
import org.maxstab.testkit.ExpansionContract;
import org.maxstab.testkit.InnerMinimizerContract;
import org.maxstab.testkit.MaximizerContract;
import org.maxstab.testkit.ObjectiveContract;

/** Every provider that is discovered keeps the contract of its kind. */
class ContractsTest {
    private static <P extends Provider> Stream<Named<P>> discovered(Class<P> service) {
        return Plugins.discover().all(service).stream().map(provider -> Named.of(provider.id(), provider));
    }

    @Nested
    @ParameterizedClass(name = "{0}")
    @MethodSource("all")
    class Objectives extends ObjectiveContract {
        @Parameter
        Objective objective;

        static Stream<Named<Objective>> all() {
            return discovered(Objective.class);
        }

        @Override
        protected Objective provider() {
            return objective;
        }
    }

    @Nested
    @ParameterizedClass(name = "{0}")
    @MethodSource("all")
    class Maximizers extends MaximizerContract {
        @Parameter
        GlobalMaximizer maximizer;

        static Stream<Named<GlobalMaximizer>> all() {
            return discovered(GlobalMaximizer.class);
        }

        @Override
        protected GlobalMaximizer provider() {
            return maximizer;
        }
    }

    @Nested
    @ParameterizedClass(name = "{0}")
    @MethodSource("all")
    class InnerSolvers extends InnerMinimizerContract {
        @Parameter
        InnerMinimizer solver;

        static Stream<Named<InnerMinimizer>> all() {
            return discovered(InnerMinimizer.class);
        }

        @Override
        protected InnerMinimizer provider() {
            return solver;
        }
    }

    @Nested
    @ParameterizedClass(name = "{0}")
    @MethodSource("all")
    class Expansions extends ExpansionContract {
        @Parameter
        ExpansionStrategy expansion;

        static Stream<Named<ExpansionStrategy>> all() {
            return discovered(ExpansionStrategy.class);
        }

        @Override
        protected ExpansionStrategy provider() {
            return expansion;
        }
    }
}
