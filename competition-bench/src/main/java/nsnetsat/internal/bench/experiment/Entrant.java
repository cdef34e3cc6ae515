package nsnetsat.internal.bench.experiment;

import java.util.List;

/**
 * A solver in an experiment.
 *
 * @param command its words, with {@code {instance}} and {@code {seed}} still in them
 * @param sha256 of the program or network that the command names; empty for what is built in
 */
public record Entrant(String name, List<String> command, String sha256) {}
