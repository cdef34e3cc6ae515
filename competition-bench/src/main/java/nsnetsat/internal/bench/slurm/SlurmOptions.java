package nsnetsat.internal.bench.slurm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an experiment is submitted.
 *
 * @param time a task's limit in Slurm's notation; null for what its runs can take at most
 * @param jobs the most tasks that run at once; null for as many as Slurm likes
 * @param arraySize the most tasks in an array; more runs than that share tasks
 * @param extra arguments for sbatch, which override ours
 */
public record SlurmOptions(
    @Nullable String partition,
    @Nullable String time,
    @Nullable Integer jobs,
    int arraySize,
    List<String> extra) {}
