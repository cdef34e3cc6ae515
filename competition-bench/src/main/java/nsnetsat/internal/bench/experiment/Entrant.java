package nsnetsat.internal.bench.experiment;

import java.util.List;

/**
 * A solver in an experiment.
 *
 * @param command its words, with {@code {instance}} and {@code {seed}} still in them
 * @param fingerprint of the program or network that the command names
 */
public record Entrant(String name, List<String> command, String fingerprint) {}
