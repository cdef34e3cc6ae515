package nsnetsat.internal.data;

/**
 * What exact counting found out about a satisfiable formula.
 *
 * @param lnCount the natural logarithm of the number of models
 * @param marginals for each variable, the share of the models in which it is true
 * @param model one of the models, for assignment supervision
 */
public record Label(double lnCount, double[] marginals, boolean[] model) {}
