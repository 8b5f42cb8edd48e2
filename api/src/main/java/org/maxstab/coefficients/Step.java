package org.maxstab.coefficients;

/**
 * One step of a formula, which is a list of steps whose last gives the result.
 *
 * @param first the earlier step that gives the operand u; for a parameter, its index in x
 * @param second the earlier step that gives v; the same as the first if there is one operand
 * @param constant the value of a constant
 */
record Step(Operation operation, int first, int second, double constant) {
    boolean isLeaf() {
        return operation == Operation.CONSTANT || operation == Operation.PARAMETER;
    }
}
