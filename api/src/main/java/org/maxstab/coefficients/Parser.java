package org.maxstab.coefficients;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.maxstab.InvalidProblemException;

/**
 * Turns a formula into steps, by recursive descent. Constant parts are evaluated at once.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom ["^" signed]
 * atom    = number | name | function "(" sum ")" | "(" sum ")"
 * </pre>
 */
final class Parser {
    private static final int MAX_LENGTH = 2000;
    private static final int MAX_NESTING = 100;
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
    private static final Map<String, Operation> FUNCTIONS = Map.of(
            "exp", Operation.EXP,
            "log", Operation.LOG,
            "sqrt", Operation.SQRT,
            "sin", Operation.SIN,
            "cos", Operation.COS,
            "tanh", Operation.TANH);

    private final String text;
    private final List<String> parameters;
    private final List<Step> steps = new ArrayList<>();
    private int position;
    private int nesting;

    private Parser(String text, List<String> parameters) {
        this.text = text;
        this.parameters = parameters;
    }

    static List<Step> parse(String text, List<String> parameters) {
        if (text.length() > MAX_LENGTH) {
            throw new InvalidProblemException("the expression '" + text.substring(0, 30) + "...' has " + text.length()
                    + " characters, and the limit is " + MAX_LENGTH);
        }
        Parser parser = new Parser(text, parameters);
        parser.sum();
        if (parser.skipSpaces() < text.length()) {
            throw parser.expected("an operator (+ - * / ^)");
        }
        return List.copyOf(parser.steps);
    }

    private int sum() {
        int sum = product();
        for (int at = skipSpaces(); accept('+') || accept('-'); at = skipSpaces()) {
            sum = emit(text.charAt(at) == '+' ? Operation.ADD : Operation.SUBTRACT, sum, product(), at);
        }
        return sum;
    }

    private int product() {
        int product = signed();
        for (int at = skipSpaces(); accept('*') || accept('/'); at = skipSpaces()) {
            product = emit(text.charAt(at) == '*' ? Operation.MULTIPLY : Operation.DIVIDE, product, signed(), at);
        }
        return product;
    }

    private int signed() {
        int at = skipSpaces();
        if (++nesting > MAX_NESTING) {
            throw error(at, "it is nested more than " + MAX_NESTING + " deep");
        }
        int result = accept('-') ? emit(Operation.NEGATE, signed(), at) : accept('+') ? signed() : power();
        nesting--;
        return result;
    }

    private int power() {
        int base = atom();
        int at = skipSpaces();
        if (!accept('^')) {
            return base;
        }
        int exponent = signed();
        if (!isConstant(exponent)) {
            return emit(Operation.EXP, emit(Operation.MULTIPLY, exponent, emit(Operation.LOG, base, at), at), at);
        }
        double value = steps.get(exponent).constant();
        if (Math.abs(value) > Short.MAX_VALUE) {
            throw error(at, "the exponent is beyond " + Short.MAX_VALUE);
        }
        return emit(value == Math.rint(value) ? Operation.INTEGER_POWER : Operation.REAL_POWER, base, exponent, at);
    }

    private int atom() {
        int at = skipSpaces();
        if (accept('(')) {
            return closed(sum());
        }
        String number = take(NUMBER);
        if (!number.isEmpty()) {
            double value = Double.parseDouble(number);
            if (Double.isInfinite(value)) {
                throw error(at, "the number " + number + " is too large");
            }
            return constant(value);
        }
        String name = take(NAME);
        if (name.isEmpty()) {
            throw expected("a number, a name or '('");
        }
        return accept('(') ? call(name, at) : named(name, at);
    }

    private int call(String name, int at) {
        Operation function = FUNCTIONS.get(name);
        if (function == null) {
            throw error(at, "unknown function '" + name + "'; known: exp, log, sqrt, sin, cos, tanh");
        }
        return emit(function, closed(sum()), at);
    }

    private int named(String name, int at) {
        int index = parameters.indexOf(name);
        if (index >= 0) {
            return add(new Step(Operation.PARAMETER, index, index, 0));
        }
        if (name.equals("pi")) {
            return constant(Math.PI);
        }
        throw FUNCTIONS.containsKey(name)
                ? expected("'(' after " + name)
                : error(at, "unknown name '" + name + "'; the parameters are " + parameters);
    }

    private int closed(int inside) {
        if (!accept(')')) {
            throw expected("')'");
        }
        return inside;
    }

    private int emit(Operation operation, int operand, int at) {
        return emit(operation, operand, operand, at);
    }

    private int emit(Operation operation, int first, int second, int at) {
        if (!isConstant(first) || !isConstant(second)) {
            return add(new Step(operation, first, second, 0));
        }
        double u = steps.get(first).constant();
        double v = steps.get(second).constant();
        double value = operation.apply(u, v);
        if (!Double.isFinite(value)) {
            throw error(at, "this is " + operation.failure(u, v));
        }
        return constant(value);
    }

    private boolean isConstant(int step) {
        return steps.get(step).operation() == Operation.CONSTANT;
    }

    private int constant(double value) {
        return add(new Step(Operation.CONSTANT, 0, 0, value));
    }

    private int add(Step step) {
        steps.add(step);
        return steps.size() - 1;
    }

    private int skipSpaces() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position;
    }

    private boolean accept(char symbol) {
        boolean found = skipSpaces() < text.length() && text.charAt(position) == symbol;
        position += found ? 1 : 0;
        return found;
    }

    private String take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        String token = matcher.lookingAt() ? matcher.group() : "";
        position += token.length();
        return token;
    }

    private InvalidProblemException expected(String what) {
        String found =
                position < text.length() ? "'" + Character.toString(text.codePointAt(position)) + "'" : "the end";
        return error(position, "expected " + what + " but found " + found);
    }

    private InvalidProblemException error(int at, String cause) {
        return new InvalidProblemException("the expression '" + text + "', column " + (at + 1) + ": " + cause);
    }
}
