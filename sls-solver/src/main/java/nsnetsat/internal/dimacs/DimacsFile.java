package nsnetsat.internal.dimacs;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalLong;
import nsnetsat.internal.cnf.Cnf;

/**
 * A formula as read, with what its comments ask of a model counter.
 *
 * @param cnf every clause of the file, repeated literals and tautologies included
 * @param projection the variables, from 0, on all {@code c p show} and {@code c ind} lines; they
 *     may lie beyond the formula's
 * @param weightLine the first line that gives a weight, as {@code c p weight} or as {@code w}
 */
public record DimacsFile(Cnf cnf, Optional<BitSet> projection, OptionalLong weightLine) {}
