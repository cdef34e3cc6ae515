package nsnetsat.internal.count.exact;

import java.math.BigInteger;

/**
 * Exact facts about all the models of a formula. The arrays mean nothing when the count is 0.
 *
 * @param marginals for each variable, the share of the models in which it is true
 * @param model one of the models
 */
public record Census(BigInteger count, double[] marginals, boolean[] model) {}
