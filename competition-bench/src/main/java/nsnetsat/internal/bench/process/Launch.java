package nsnetsat.internal.bench.process;

import java.io.Serializable;
import java.util.List;

/**
 * One run for a {@link Supervisor} to start.
 *
 * @param log where the output is kept: this path with {@code .out} and {@code .err} appended
 * @param logBytes how much of each stream is kept
 * @param variables the size of the formula, which bounds the model that is read from the output
 */
public record Launch(
    List<String> command,
    double timeoutSeconds,
    long memoryBytes,
    String log,
    int logBytes,
    int variables)
    implements Serializable {}
