package nsnetsat.internal.count.exact;

import org.jspecify.annotations.Nullable;

/**
 * A part of the formula, under a partial assignment, that shares no variable with the rest.
 *
 * @param variables its unassigned variables, ascending
 * @param clauses its unsatisfied clauses, ascending
 * @param key what identifies it in the cache; null if the lists are still its parent's
 * @param decision the variable to branch on
 */
record Component(int[] variables, int[] clauses, ComponentCache.@Nullable Key key, int decision) {}
