/**
 * Solves formulas, estimates their marginals and counts their models. Start at {@link
 * nsnetsat.Solver}.
 *
 * <p>Literals are signed integers, as in DIMACS: 3 is the third variable and -3 its negation.
 * Nothing here prints or exits. Only this package and {@code nsnetsat.sat4j} are API.
 */
@NullMarked
package nsnetsat;

import org.jspecify.annotations.NullMarked;
