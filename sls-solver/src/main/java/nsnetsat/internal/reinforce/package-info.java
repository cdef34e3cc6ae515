/**
 * Reinforcement: message passing whose beliefs are fed back until they harden into an assignment.
 * It makes one try at a time, and leaves the plan of tries and their repair to {@code method}. It
 * may use {@code cnf}, {@code control}, {@code tuning} and the containers of {@code cdcl.store}.
 */
package nsnetsat.internal.reinforce;
