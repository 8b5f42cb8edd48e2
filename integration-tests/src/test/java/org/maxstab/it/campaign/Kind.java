package org.maxstab.it.campaign;

/** The kinds of problem in the campaign. Each aims at one way in which a proof could go wrong. */
enum Kind {
    RANDOM,
    NARROW_WINDOW,
    JORDAN_BLOCK,
    MULTIPLE_SINGULAR_VALUES,
    EIGENVALUES_ON_THE_BOUNDARY,
    NO_INPUT,
    ONE_STATE,
    POINT_RANGE,
    CORNER,
    PLATEAU,
    HUGE,
    TINY,
    ROUNDING_FLOOR,
    BADLY_SCALED_STATES,
    LIGHTLY_DAMPED,
    WIDE_BOX,
    COMPLEX,
    MASS_MATRIX,
    TWO_PLANTS,
    FEEDTHROUGH,
    DYNAMIC_AND_TIED,
    FULL_RANK_TERMS,
    NONLINEAR,
    LARGE
}
