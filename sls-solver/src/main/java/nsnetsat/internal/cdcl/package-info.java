/**
 * The complete search: conflict-driven clause learning with inprocessing. {@link
 * nsnetsat.internal.cdcl.Cdcl} is the way in, and {@code Search} the place to start reading. The
 * clauses are in {@code cdcl.store}, and the techniques that rewrite them in {@code cdcl.simplify}.
 * It may also use {@code cnf}, {@code control}, {@code proof}, {@code tuning} and {@code
 * search.Luby}.
 *
 * <p>Every derived clause follows from the clauses given, and a variable leaves only by projection.
 * That is why clauses may be added later, and shared between threads that simplify differently.
 */
package nsnetsat.internal.cdcl;
