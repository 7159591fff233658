package ecosse.run;

import ecosse.input.grid.SquareRef;
import ecosse.io.text.FileNames;
import ecosse.landscape.policy.Policy;
import ecosse.parallel.Workers;
import ecosse.results.RunRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Where a run's squares come from: this machine's threads, a cluster, or shards that have already run. */
public interface SquareSource {

    SquareSource THREADS = (job, inputs, squares, folder, execution) -> {
        Policy policy = inputs.policy(execution.threads(), execution.progress());
        execution
                .progress()
                .detail(() ->
                        job.doing() + " on " + execution.threads() + (execution.threads() == 1 ? " thread" : " threads")
                                + " with the " + inputs.plan().describeEngine() + ".");
        Consumer<SquareRef> worker =
                job.worker(inputs.plan(), inputs.loader(), policy, folder, FileNames.folderOf(inputs.spoolFile()));
        long cells = Arrays.stream(squares)
                .mapToLong(square -> inputs.index().square(square).cells())
                .sum();
        AtomicLong done = new AtomicLong();
        execution.progress().advance(0, cells);
        Workers.forEach(squares.length, execution.threads(), task -> {
            SquareRef ref = inputs.index().square(squares[task]);
            worker.accept(ref);
            execution.progress().advance(done.addAndGet(ref.cells()), cells);
        });
    };

    /** The identity of the run that makes the squares. */
    default RunRecord.Identity identity(CheckedInputs inputs) {
        return inputs.identity();
    }

    /** Leaves a job's whole file in the folder for each of the squares. */
    void provide(SquareJob job, CheckedInputs inputs, int[] squares, Path folder, Execution execution)
            throws IOException;
}
