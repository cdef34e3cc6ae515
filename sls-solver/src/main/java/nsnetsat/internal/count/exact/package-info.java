/**
 * Exact counts, plain, projected and weighted: search with a cache of components, and enumeration.
 * It propagates and learns with {@code cdcl}. The other counting packages build on it, and it
 * touches none of them.
 */
package nsnetsat.internal.count.exact;
