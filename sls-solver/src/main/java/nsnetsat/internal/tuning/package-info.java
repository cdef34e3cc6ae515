/**
 * The constants that steer a solve. {@link nsnetsat.internal.tuning.Constant} has each with its
 * meaning and origin; {@code nsnet-train constants} lists them, and tries other values. It uses no
 * other package.
 *
 * <p>The table of prior weights is {@code schedule.PriorWeights}, beside the rule that picks a row.
 * The cost of a step in units of work, and a bound that one class alone needs, stay in that class.
 */
package nsnetsat.internal.tuning;
