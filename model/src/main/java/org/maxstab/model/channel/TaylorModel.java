package org.maxstab.model.channel;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.maxstab.Box;
import org.maxstab.Complex;
import org.maxstab.Family;
import org.maxstab.linalg.Entrywise;
import org.maxstab.linalg.Rounding;
import org.maxstab.linalg.Vectors;
import org.maxstab.model.shifted.Lanczos;

/**
 * A lower bound on Re(u* T(z) v) over a box, for terms of any rank: a polynomial in the terms' coefficients, less a remainder.
 *
 * <p>Let each coefficient move by h t with |t| at most 1, and write its term as L R. With M = zE - A at the centre, the change
 * of A is L N R for a diagonal N of norm at most 1, if L and R each take the root of h. Let x and p be the terms of degree q in
 * the series of the state and the costate. Then the series of the value ends after degree 2q + 1 in
 *
 * <pre>(L* p)* N G inv(I - N G) N (R x), with G = R inv(M) L.</pre>
 *
 * So a bound below 1 on the norm of G, from Lanczos' process, bounds the remainder on the box and on every part of it.
 */
public final class TaylorModel {
    /** The degree q is high enough once the remainder is this fraction of the value, or the next of its lead over the level. */
    private static final double NEGLIGIBLE = 1e-7;

    private static final double SHARE_OF_LEAD = 0.01;

    /** With a larger norm of G the remainder is hardly ever small enough. */
    private static final double MAX_NORM = 0.8;

    /** A bound on that norm is sharp enough within this share of the way from its estimate to 1. */
    private static final double SHARP = 0.3;

    private final Box box;
    private final List<MovingTerm> terms;
    private final Multinomial polynomial;
    private final Remainder remainder;
    private final double rounding;

    /**
     * An affine function that the value is nowhere below on a box, in the distance from its centre.
     *
     * @param losses for each parameter, how much its width lowers the function
     */
    public record Minorant(double constant, double[] slopes, double[] losses) {}

    /** Takes the norm of G, and the lengths of R x and L* p for each monomial of degree q. */
    private record Remainder(double norm, Multinomial states, Multinomial costates) {
        /** Returns a bound where no variable is beyond these moduli. */
        double within(double[] farthest) {
            double most = Vectors.largest(farthest);
            return most * most * norm / (1 - most * norm) * states.majorant(farthest) * costates.majorant(farthest);
        }
    }

    private TaylorModel(
            TransferMatrix matrix,
            Complex z,
            Box box,
            List<MovingTerm> terms,
            double norm,
            Response top,
            double level) {
        this.box = box;
        this.terms = terms;
        ShiftedLoop loop = matrix.loop;
        double[] none = loop.forward.noInjection();
        double[] side = loop.forward.drive(top.input(), none);
        StateSeries states = new StateSeries(matrix, z, terms, side, false);
        StateSeries costates = new StateSeries(matrix, z, terms, loop.backward.drive(top.output(), none), true);
        Wiring.Signals signals = loop.forward.read(states.first, top.input(), none);
        double value = Vectors.realDot(top.output(), signals.output());
        double enough = Math.max(NEGLIGIBLE * value, SHARE_OF_LEAD * (value - level));
        Remainder rest;
        do {
            rest = new Remainder(norm, states.extend(), costates.extend());
        } while (rest.within(each(t -> 1)) > enough && states.mayGoOn());
        remainder = rest;
        polynomial = polynomial(value, costates, states);
        double[] errors = errors(loop.ports.own(), z, side, states);
        matrix.requireAccurate(errors, states.moduli);
        // The errors act on the whole series, which the terms so far stand for up to the Neumann factor.
        rounding = 2
                        * (Vectors.realDot(costates.moduli, errors)
                                + Vectors.realDot(states.moduli, costates.residuals))
                        / Math.pow(1 - norm, 2)
                + Rounding.floor(
                        loop.ports.own().size(),
                        Vectors.realDot(Vectors.moduli(top.output()), loop.forward.outputSizes(signals)));
    }

    /**
     * Returns the model about the centre of a box, unless the box is too wide.
     *
     * @param matrix T at z and the centre
     * @param top whose output and input are u and v
     * @param level which the model need only be sharp enough to tell from the value
     */
    public static Optional<TaylorModel> of(TransferMatrix matrix, Complex z, Box box, Response top, double level) {
        List<MovingTerm> terms = matrix.loop.channel.split().stream()
                .map(term -> MovingTerm.on(box, term))
                .filter(term -> term.radius() != 0 && term.rank() > 0)
                .toList();
        if (!terms.stream().allMatch(term -> Double.isFinite(term.radius()))) {
            return Optional.empty();
        }
        double norm = terms.isEmpty()
                ? 0
                : Lanczos.normBound(
                        inner -> applyLoop(matrix, terms, inner, false),
                        inner -> applyLoop(matrix, terms, inner, true),
                        Vectors.random(
                                terms.stream().mapToInt(MovingTerm::rank).sum(),
                                matrix.loop.sampler.generator(z).split()),
                        (least, most) -> least > MAX_NORM || most - least <= SHARP * (1 - least));
        return norm < 1 - (1 - SHARP) * (1 - MAX_NORM)
                ? Optional.of(new TaylorModel(matrix, z, box, terms, norm, top, level))
                : Optional.empty();
    }

    /** Returns the bound on a box, if that is a part of the model's. */
    public Optional<Minorant> on(Box part) {
        if (!box.contains(part.lower()) || !box.contains(part.upper())) {
            return Optional.empty();
        }
        List<MovingTerm.Motion> motions = terms.stream()
                .map(own -> MovingTerm.Motion.of(own.term().coefficient(), part))
                .toList();
        double[] middle = each(t -> terms.get(t).variable(part.centre()));
        double[] radii = each(t -> motions.get(t).radius() / terms.get(t).radius());
        double[] sizes = each(t -> Math.abs(middle[t]));
        double[] farthest = each(t -> sizes[t] + radii[t]);
        double[] slopes = new double[part.dimension()];
        double[] losses = new double[part.dimension()];
        double nonlinear = polynomial.majorant(farthest) - polynomial.majorant(sizes);
        for (int t = 0; t < terms.size(); t++) {
            double radius = terms.get(t).radius();
            double rate = polynomial.slope(middle, t) / radius;
            double near = polynomial.majorantSlope(sizes, t);
            nonlinear += Math.abs(rate) * Arrays.stream(motions.get(t).curved()).sum() - near * radii[t];
            Vectors.addScaled(slopes, rate, terms.get(t).term().coefficient().gradient(part.centre()));
            Vectors.addScaled(losses, Math.abs(rate), motions.get(t).curved());
            Vectors.addScaled(
                    losses,
                    (polynomial.majorantSlope(farthest, t) - near) / radius / 2,
                    motions.get(t).whole());
        }
        double noise = rounding + Rounding.floor(polynomial.coefficients().size(), polynomial.majorant(farthest));
        double constant =
                polynomial.at(middle) - nonlinear - noise - remainder.within(each(t -> Math.min(1, farthest[t])));
        return Optional.of(new Minorant(constant, slopes, losses));
    }

    /** Returns what the bounds on ever smaller boxes around a point tend to. */
    public double at(double[] x) {
        double[] t = each(k -> terms.get(k).variable(x));
        return polynomial.at(t) - rounding - remainder.within(each(k -> Math.min(1, Math.abs(t[k]))));
    }

    /** Each degree of the value comes from about half of it in the costate, a term, and the other half in the state. */
    private Multinomial polynomial(double value, StateSeries costates, StateSeries states) {
        Map<List<Integer>, Double> coefficients = new HashMap<>(Map.of(Collections.nCopies(terms.size(), 0), value));
        for (int k = 0; k < 2 * states.readings.size() - 1; k++) {
            Map<List<Integer>, List<double[]>> rights = states.readings.get(k - k / 2);
            costates.readings
                    .get(k / 2)
                    .forEach((first, left) -> rights.forEach((second, right) -> {
                        for (int t = 0; t < terms.size(); t++) {
                            coefficients.merge(
                                    Multinomial.product(first, second, t),
                                    Vectors.realDot(left.get(t), right.get(t)),
                                    Double::sum);
                        }
                    }));
        }
        return new Multinomial(coefficients);
    }

    /** Returns the state's residuals, with what rounding may have hidden in them and in the costate's. */
    private double[] errors(Family family, Complex z, double[] side, StateSeries states) {
        double[] sizes = Entrywise.sizes(family, box.centre(), z, states.moduli);
        Vectors.addScaled(sizes, 1, Vectors.moduli(side));
        terms.forEach(own -> Entrywise.addSizes(
                sizes,
                own.radius(),
                own.term().left().matrix(),
                own.term().right().matrix(),
                states.moduli));
        Vectors.addScaled(Vectors.scale(sizes, 2 * Rounding.unit(family.size())), 1, states.residuals);
        return sizes;
    }

    /** Returns G v, or G* v. */
    private static double[] applyLoop(TransferMatrix matrix, List<MovingTerm> terms, double[] inner, boolean adjoint) {
        double[] side = new double[2 * matrix.loop.ports.own().size()];
        int from = 0;
        for (MovingTerm term : terms) {
            term.drive(side, Arrays.copyOfRange(inner, from, from + 2 * term.rank()), adjoint);
            from += 2 * term.rank();
        }
        double[] state = matrix.resolvent.solve(side, adjoint);
        double[] image = new double[inner.length];
        from = 0;
        for (MovingTerm term : terms) {
            System.arraycopy(term.read(state, adjoint), 0, image, from, 2 * term.rank());
            from += 2 * term.rank();
        }
        return image;
    }

    private double[] each(IntToDoubleFunction ofTerm) {
        return IntStream.range(0, terms.size()).mapToDouble(ofTerm).toArray();
    }
}
