package org.maxstab.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Region;
import org.maxstab.spi.BoxBound;
import org.maxstab.spi.CurvatureBound;
import org.maxstab.spi.Evaluation;
import org.maxstab.spi.ExpansionStrategy;
import org.maxstab.spi.GlobalMaximizer;
import org.maxstab.spi.InnerMinimizer;
import org.maxstab.spi.Objective;
import org.maxstab.spi.ObjectiveFunction;
import org.maxstab.spi.Outcome;
import org.maxstab.spi.Provider;
import org.maxstab.spi.Search;
import org.maxstab.spi.Sense;
import org.maxstab.spi.Subspace;
import org.maxstab.spi.Suitability;
import org.maxstab.spi.Task;

/** The kit must fail providers with one fault each. */
class FaultyProvidersTest {
    @Test
    void passesASoundObjective() {
        ObjectiveContract contract = objective(1, 2, 1);

        contract.gradientMatchesDifferences();
        contract.curvatureBoundIsSound();
        contract.boxBoundsAreSound();
    }

    @Test
    void failsAWrongGradient() {
        for (double factor : new double[] {-1, 0, 1.01}) {
            assertThatThrownBy(objective(factor, 2, 1)::gradientMatchesDifferences)
                    .isInstanceOf(AssertionError.class)
                    .hasMessageContaining("of the gradient");
        }
    }

    @Test
    void failsAnUnsoundCurvatureBound() {
        assertThatThrownBy(objective(1, 1.99, 1)::curvatureBoundIsSound).hasMessageContaining("the support function");
    }

    @Test
    void failsAnUnsoundBoxBound() {
        assertThatThrownBy(objective(1, 2, 0.999)::boxBoundsAreSound).hasMessageContaining("exceeds the bound on");
    }

    @Test
    void failsAnUnregisteredProvider() {
        assertThatThrownBy(objective(1, 2, 1)::isDiscovered).hasMessageContaining("META-INF/services");
    }

    @Test
    void failsAMaximizerWithAnUnsoundBound() {
        MaximizerContract contract = maximizer(search -> {
            Evaluation centre =
                    search.function().evaluate(search.box().orElseThrow().centre());
            return Outcome.bounded(centre, centre.score());
        });

        assertThatThrownBy(contract::findsAMaximumAndClaimsNoMore).hasMessageContaining("below the attained score");
    }

    @Test
    void failsAMaximizerThatInflatesItsScore() {
        MaximizerContract contract = maximizer(search -> {
            double[] x = search.box().orElseThrow().centre();
            return Outcome.local(Evaluation.of(x, search.function().evaluate(x).score() + 1e-6, x));
        });

        assertThatThrownBy(contract::answersWithNoBudget).hasMessageContaining("exceeds the true score");
    }

    @Test
    void failsAnInnerSolverThatMissesTheLowerDip() {
        class Lazy implements InnerMinimizer, Named {
            @Override
            public Suitability suits(Shape shape) {
                return Suitability.onRequest();
            }

            @Override
            public Minimum minimize(InnerMinimizer.Request request) {
                Complex z = request.region() == Region.UNIT_DISC ? Complex.ONE : Complex.ZERO;
                return new Minimum(z, new TestPencil("", request.f(), request.g(), request.region()).sigma(z), true);
            }
        }
        InnerMinimizerContract contract = new InnerMinimizerContract() {
            @Override
            protected InnerMinimizer provider() {
                return new Lazy();
            }
        };

        assertThatThrownBy(contract::findsTheGlobalMinimum).hasMessageContaining("is not global");
    }

    @Test
    void failsAnExpansionThatLeavesOutTheSingularVector() {
        class Elsewhere implements ExpansionStrategy, Named {
            @Override
            public Suitability suits(Search search) {
                return Suitability.onRequest();
            }

            @Override
            public List<Subspace.Direction> directions(ExpansionStrategy.Request request) {
                double[] unit = new double[request.site().vectors().get(0).vector().length];
                unit[0] = 1;
                return List.of(new Subspace.Direction(0, Complex.ZERO, unit));
            }
        }
        ExpansionContract contract = new ExpansionContract() {
            @Override
            protected ExpansionStrategy provider() {
                return new Elsewhere();
            }
        };

        assertThatThrownBy(contract::interpolatesAtTheIterate).hasMessageContaining("include the site's first vector");
    }

    private interface Named extends Provider {
        @Override
        default String id() {
            return "faulty";
        }

        @Override
        default String description() {
            return "has one fault";
        }
    }

    /** The score |x|^2, whose gradient is 2x, whose curvature is 2, and whose maximum lies at the farthest corner. */
    private record Bowl(int dimension, double gradientFactor, double curvature, double boundFactor)
            implements ObjectiveFunction, CurvatureBound, BoxBound {
        @Override
        public Evaluation evaluate(double[] x) {
            double score = 0;
            double[] gradient = new double[x.length];
            for (int j = 0; j < x.length; j++) {
                score += x[j] * x[j];
                gradient[j] = gradientFactor * 2 * x[j];
            }
            return Evaluation.of(x, score, gradient);
        }

        @Override
        public double gamma(Box box) {
            return curvature;
        }

        @Override
        public Bounder newBounder(Box whole) {
            return request -> {
                double bound = 0;
                for (int j = 0; j < dimension; j++) {
                    bound += Math.pow(
                            Math.max(-request.box().lower(j), request.box().upper(j)), 2);
                }
                return new Answer(boundFactor * bound, 0, bound, null, List.of());
            };
        }
    }

    private static ObjectiveContract objective(double gradientFactor, double curvature, double boundFactor) {
        class BowlObjective implements Objective, Named {
            @Override
            public Sense sense() {
                return Sense.MAXIMIZE;
            }

            @Override
            public ObjectiveFunction bind(Task task) {
                return new Bowl(task.problem().dimension(), gradientFactor, curvature, boundFactor);
            }
        }
        return new ObjectiveContract() {
            @Override
            protected Objective provider() {
                return new BowlObjective();
            }
        };
    }

    private static MaximizerContract maximizer(Function<Search, Outcome> method) {
        class Maximizer implements GlobalMaximizer, Named {
            @Override
            public Suitability suits(Search search) {
                return Suitability.onRequest();
            }

            @Override
            public Outcome maximize(Search search) {
                return method.apply(search);
            }
        }
        return new MaximizerContract() {
            @Override
            protected GlobalMaximizer provider() {
                return new Maximizer();
            }
        };
    }
}
