package ecosse.cli;

import ecosse.run.Progress;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Supplier;

/** A bar with the time left on a terminal, and a plain line at every tenth of the work in a log. */
final class TerminalProgress implements Progress {

    private static final int BAR_WIDTH = 30;

    private final PrintWriter out;
    private final boolean terminal;
    private final boolean timings;
    private final boolean verbose;
    private long phaseStartNanos = System.nanoTime();
    private long workStartNanos;
    private long mostDone;
    private long tenthsShown;

    TerminalProgress(PrintWriter out, boolean terminal, boolean timings, boolean verbose) {
        this.out = out;
        this.terminal = terminal;
        this.timings = timings;
        this.verbose = verbose;
    }

    /** From Java 22 on there can be a console without a terminal, and a method that Java 17 lacks tells which. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean onTerminal() {
        try {
            return System.console() != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(System.console());
        } catch (ReflectiveOperationException olderJava) {
            return true;
        }
    }

    static String duration(double seconds) {
        long whole = Math.round(seconds);
        return whole < 120
                ? whole + " s"
                : whole < 7200
                        ? Math.round(seconds / 60) + " min"
                        : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
    }

    @Override
    public synchronized void say(String message) {
        out.println(message);
    }

    @Override
    public void detail(Supplier<String> message) {
        if (verbose) {
            say(message.get());
        }
    }

    @Override
    public synchronized void advance(long done, long all) {
        if (done == 0) {
            workStartNanos = System.nanoTime();
            mostDone = 0;
            tenthsShown = 0;
        }
        if (done <= mostDone) {
            return;
        }
        mostDone = done;
        double secondsLeft = (System.nanoTime() - workStartNanos) / 1e9 * (all - done) / done;
        String state = String.format(
                Locale.ROOT,
                "%3d%%  %,d of %,d cells%s",
                100 * done / all,
                done,
                all,
                done < all ? ", " + duration(secondsLeft) + " left" : "");
        if (terminal) {
            int filled = (int) (BAR_WIDTH * done / all);
            out.print(String.format(
                    Locale.ROOT,
                    "\r[%s%s] %-45s%s",
                    "#".repeat(filled),
                    "-".repeat(BAR_WIDTH - filled),
                    state,
                    done < all ? "" : "\n"));
            out.flush();
        } else if (10 * done / all > tenthsShown) {
            tenthsShown = 10 * done / all;
            out.println(state);
        }
    }

    @Override
    public synchronized void finished(String phase) {
        long now = System.nanoTime();
        if (timings) {
            out.println(String.format(Locale.ROOT, "timing: %s: %.2f s", phase, (now - phaseStartNanos) / 1e9));
        }
        phaseStartNanos = now;
    }
}
