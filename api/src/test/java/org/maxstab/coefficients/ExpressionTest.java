package org.maxstab.coefficients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxstab.Box;
import org.maxstab.Coefficient;
import org.maxstab.Family;
import org.maxstab.InvalidProblemException;
import org.maxstab.Matrix;

class ExpressionTest {
    private static Coefficient parse(String text) {
        return Coefficient.parse(text, List.of("x", "y"));
    }

    @ParameterizedTest
    @CsvSource({
        "-x^2, -9, false",
        "2^3^2, 512, true",
        "x^-y, 0.1111111111111111, false",
        "x - y - 1, 0, true",
        "12 / x / y, 2, false",
        "-(x + 1e1) * .5 + y / 4, -6, true",
        "sin(pi / 2) * x^1, 3, true",
        "x * y, 6, false",
        "(-x)^3, -27, false",
        "exp(log(x)) + sqrt(2 * y) * cos(0) + tanh(0), 5, false"
    })
    void followsTheUsualRules(String text, double atThreeAndTwo, boolean isAffine) {
        assertThat(parse(text).value(new double[] {3, 2})).isCloseTo(atThreeAndTwo, within(1e-14));
        assertThat(parse(text).isAffine()).isEqualTo(isAffine);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "x + | column 4: expected a number",
                "2x | column 2: expected an operator",
                "x ** 2 | column 4",
                "(x | column 3: expected ')'",
                "1 + z | column 5: unknown name 'z'; the parameters are [x, y]",
                "tan(x) | column 1: unknown function 'tan'",
                "sin x | column 5: expected '(' after sin",
                "x + 1/0 | column 6: this is a division by zero",
                "1e999 | too large",
                "x^1e9 | exponent"
            })
    void namesTheColumnOfAnError(String text, String message) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining(message);
    }

    @Test
    void limitsLengthAndNesting() {
        assertThatThrownBy(() -> parse("x+".repeat(5000) + "x")).hasMessageContaining("the limit is 2000");
        assertThatThrownBy(() -> parse("(".repeat(500) + "x" + ")".repeat(500))).hasMessageContaining("nested");
        assertThatThrownBy(() -> parse("-".repeat(500) + "x")).hasMessageContaining("nested");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x * y^2 - x^3",
                "1 / (x^2 - x + 1)",
                "sin(x * y) * cos(3 * x)",
                "exp(-x / y) + log(x + y)",
                "sqrt(x + y^2) - tanh(x - y)",
                "x^y + y^2.5 + x^-2 + x^0",
                "(x - y) / (x * y + 1)"
            })
    void gradientsAndBoundsAgreeWithDifferences(String text) {
        Derivatives.check(parse(text), Box.cube(2, 0.3, 3), new Random(text.length()));
    }

    @Test
    void boundsAreTightOnSmallBoxes() {
        Coefficient.Bounds bounds =
                parse("x^2 * sin(y)").bounds(Box.cube(2, 1, 1 + 1e-6)).orElseThrow();
        assertThat(bounds.curvatures()[0])
                .containsExactly(new double[] {2 * Math.sin(1), 2 * Math.cos(1)}, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "1 / (x^2 - x + 1), -1000, 1000",
        "1 / (x^2 - x * y + y^2 + 0.1), -5, 5",
        "sqrt(x), 0, 1",
        "sqrt(1 - x^2), -1, 1",
        "sqrt(x - x^2), 0, 1",
        "sqrt(1 - x / 3), 0, 3",
        "sqrt(x^2 + y^2), -1, 1",
        "log(2 + sin(x) * cos(y)), -100, 100"
    })
    void acceptsWhatIsDefined(String text, double low, double high) {
        assertThatCode(() -> parse(text).requireDefinedOn(Box.cube(2, low, high)))
                .doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource({
        "1 / x, -1, 2, division by zero",
        "1 / (x^2 - 2), 0, 2, division by zero",
        "1 / (x - 0.3 * y - 0.1)^2, 0, 1, division by zero",
        "1 / cos(x), 0, 2, division by zero",
        "0 * log(x), 0, 1, logarithm",
        "sqrt(x), -1e-300, 1, square root",
        "sqrt((x - 0.3)^2 - 1e-18), 0, 1, square root",
        "x^0.5, -1, 1, fractional power",
        "exp(exp(x)), 0, 10, overflow"
    })
    void refusesWhatIsNotByName(String text, double low, double high, String cause) {
        assertThatThrownBy(() -> parse(text).requireDefinedOn(Box.cube(2, low, high)))
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContaining("'" + text + "'")
                .hasMessageContaining(cause);
    }

    @Test
    void anUnboundedDerivativeHasAnInfiniteBound() {
        Coefficient root = parse("sqrt(x)");
        Coefficient.Bounds bounds = root.bounds(Box.cube(2, 0, 0.25)).orElseThrow();
        assertThat(bounds.magnitude()).isEqualTo(0.5);
        assertThat(bounds.slopes()).containsExactly(Double.POSITIVE_INFINITY, 0);
        assertThat(root.gradient(new double[2])).containsExactly(0, 0);
        assertThat(parse("sqrt(x * y) + y").gradient(new double[] {0, 2})[1]).isOne();
        assertThatThrownBy(() -> root.value(new double[] {-1, 0})).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void aFamilyRefusesAFormulaOfOtherParameters() {
        Family family = Family.of(List.of("y", "x"), Matrix.identity(1));
        assertThatThrownBy(() -> family.plus(parse("x"), Matrix.identity(1))).hasMessageContaining("[y, x]");
    }

    @Test
    void aJavaFunctionHasAGradientAndNoBounds() {
        Coefficient f = Coefficient.of("f", x -> Math.sin(x[0]) * Math.pow(x[1], 2.5));
        assertThat(f.gradient(new double[] {1, 4}))
                .containsExactly(new double[] {32 * Math.cos(1), 20 * Math.sin(1)}, within(1e-8));
        assertThat(f.gradient(new double[] {1, 0})).containsExactly(new double[2], within(1e-8));
        assertThat(f.bounds(Box.cube(2, 0, 1))).isEmpty();
        assertThatThrownBy(() -> f.requireDefinedOn(Box.cube(2, -1, 1))).hasMessageContaining("'f' is undefined");
    }

    @Test
    void statedBoundsAndGradientsAreChecked() {
        Coefficient f = Coefficient.of(
                "f", x -> 0, x -> new double[3], box -> new Coefficient.Bounds(1, new double[] {-1}, new double[1][1]));
        assertThatThrownBy(() -> f.bounds(Box.cube(1, 0, 1))).hasMessageContaining("the bounds of 'f'");
        assertThatThrownBy(() -> f.gradient(new double[1])).hasMessageContaining("the gradient of 'f'");
    }
}
