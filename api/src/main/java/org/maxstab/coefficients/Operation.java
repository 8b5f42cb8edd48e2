package org.maxstab.coefficients;

/** What one step of a formula does to its operands u and v. The powers take their constant exponent as v. */
enum Operation {
    CONSTANT,
    PARAMETER,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    NEGATE,
    INTEGER_POWER,
    REAL_POWER,
    EXP,
    LOG,
    SQRT,
    SIN,
    COS,
    TANH;

    double apply(double u, double v) {
        return switch (this) {
            case CONSTANT, PARAMETER -> u;
            case ADD -> u + v;
            case SUBTRACT -> u - v;
            case MULTIPLY -> u * v;
            case DIVIDE -> u / v;
            case NEGATE -> -u;
            case INTEGER_POWER -> power(u, (int) v);
            case REAL_POWER -> Math.pow(u, v);
            case EXP -> Math.exp(u);
            case LOG -> Math.log(u);
            case SQRT -> Math.sqrt(u);
            case SIN -> Math.sin(u);
            case COS -> Math.cos(u);
            case TANH -> Math.tanh(u);
        };
    }

    Interval apply(Interval u, Interval v) {
        return switch (this) {
            case CONSTANT, PARAMETER -> u;
            case ADD -> u.plus(v);
            case SUBTRACT -> u.minus(v);
            case MULTIPLY -> u.times(v);
            case DIVIDE -> u.dividedBy(v);
            case NEGATE -> u.negated();
            case INTEGER_POWER -> u.power((int) v.low());
            case REAL_POWER -> u.power(v);
            case EXP -> u.exp();
            case LOG -> u.log();
            case SQRT -> u.sqrt();
            case SIN -> u.sin();
            case COS -> u.cos();
            case TANH -> u.tanh();
        };
    }

    /** Returns the derivative in u, given the result. */
    double firstPartial(double u, double v, double result) {
        return switch (this) {
            case CONSTANT, PARAMETER, ADD, SUBTRACT -> 1;
            case MULTIPLY -> v;
            case DIVIDE -> 1 / v;
            case NEGATE -> -1;
            case INTEGER_POWER, REAL_POWER -> v == 0 ? 0 : v * Math.pow(u, v - 1);
            case EXP -> result;
            case LOG -> 1 / u;
            case SQRT -> 0.5 / result;
            case SIN -> Math.cos(u);
            case COS -> -Math.sin(u);
            case TANH -> 1 - result * result;
        };
    }

    /** Returns the derivative in v, given the result; 0 if v is not a variable operand. */
    double secondPartial(double u, double v, double result) {
        return switch (this) {
            case ADD -> 1;
            case SUBTRACT -> -1;
            case MULTIPLY -> u;
            case DIVIDE -> -result / v;
            default -> 0;
        };
    }

    /** Returns whether the operation is defined for all operands in these ranges. */
    boolean isDefinedOn(Interval u, Interval v) {
        return switch (this) {
            case DIVIDE -> !v.containsZero();
            case INTEGER_POWER -> v.low() >= 0 || !u.containsZero();
            case REAL_POWER -> v.low() > 0 ? u.low() >= 0 : u.low() > 0;
            case LOG -> u.low() > 0;
            case SQRT -> u.low() >= 0;
            default -> true;
        };
    }

    /** Says why the result for these operands is not finite. */
    String failure(double u, double v) {
        return isDefinedOn(Interval.of(u), Interval.of(v)) ? "an overflow" : hazard();
    }

    /** Says what can make the operation undefined. */
    String hazard() {
        return switch (this) {
            case DIVIDE, INTEGER_POWER -> "a division by zero";
            case REAL_POWER -> "a fractional power of a number that is not positive";
            case LOG -> "the logarithm, or a variable power, of a number that is not positive";
            case SQRT -> "the square root of a negative number";
            default -> "an overflow";
        };
    }

    /** Multiplies in the order that {@link Interval#power(int)} does, which therefore encloses the rounded result. */
    private static double power(double base, int exponent) {
        double power = 1;
        double square = base;
        for (int rest = Math.abs(exponent); rest > 0; rest /= 2) {
            power = rest % 2 == 1 ? power * square : power;
            square *= square;
        }
        return exponent < 0 ? 1 / power : power;
    }
}
