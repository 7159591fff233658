package ecosse.cli;

import ecosse.run.Execution;
import ecosse.run.Merge;
import ecosse.run.Shard;
import ecosse.run.scenario.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "merge", description = "Put finished shards together into the results that one run would give.")
@SuppressWarnings("NullAway.Init")
final class MergeCommand extends BaseCommand {

    @CommandLine.Parameters(
            paramLabel = "DIR",
            description = "The folder that every shard was given as --out. The inputs must still be where they were.")
    private Path folder;

    @Mixin
    private Threads threads;

    @Mixin
    private Verbosity verbosity;

    @Override
    public Integer call() throws IOException {
        List<Shard> shards = Shard.allIn(folder);
        Merge merge = new Merge(shards, folder);
        RunArguments arguments = new RunArguments(shards.get(0).arguments(folder));
        Study study = arguments.study().with(merge::adapt);
        RunCommand.run(
                study,
                arguments.draws(),
                folder,
                new Execution(
                        arguments.invocation(out()::println).alsoNaming(study.named()),
                        threads.count(spec),
                        false,
                        new TerminalProgress(out(), false, false, verbosity.verbose),
                        merge),
                out());
        print("The folders of the %d shards can now be deleted.", shards.size());
        return 0;
    }
}
