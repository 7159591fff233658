package ecosse.cli;

import ecosse.input.parameters.ParameterSet;
import ecosse.io.store.Invocation;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has. Picocli fills in the annotated fields before it calls the command. */
@SuppressWarnings("NullAway.Init")
abstract class BaseCommand implements Callable<Integer> {

    @Spec
    CommandSpec spec;

    PrintWriter out() {
        return spec.commandLine().getOut();
    }

    Invocation invocation() {
        return Invocations.of(spec.name(), spec, out()::println);
    }

    /** Loads a set, and says so if it is not based on the one that was asked for. */
    ParameterSet parameterSet(String nameOrFile) {
        ParameterSet set = ParameterSet.load(nameOrFile);
        set.notice().ifPresent(notice -> print("warning: %s", notice));
        return set;
    }

    void print(String format, Object... values) {
        out().println(String.format(Locale.ROOT, format, values));
    }
}
