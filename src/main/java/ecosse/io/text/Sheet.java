package ecosse.io.text;

import ecosse.io.InputException;
import ecosse.io.Problems;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one table, whether it was saved as text or in a workbook. Every reader of tables starts here.
 *
 * @param name empty for text
 * @param head as the rows, but quicker to open, as it takes no account of merged cells
 */
record Sheet(String name, boolean hidden, Supplier<Sheet.Rows> head, Supplier<Sheet.Rows> rows) {
    /** Those that are not empty. */
    interface Rows extends AutoCloseable {
        /** Null at the end. */
        @Nullable
        Line next();

        @Override
        default void close() {}
    }

    /**
     * The first sheet that Excel shows and that holds the table.
     *
     * @param doubt is told if a later one holds such a table too
     */
    static Optional<Sheet> find(Path file, Predicate<Rows> holdsTable, Consumer<String> doubt) {
        if (!Workbook.is(file)) {
            return Optional.of(ofText(() -> new TextRows(new LineReader(file))));
        }
        List<Sheet> fitting = new Workbook(file)
                .sheets().stream()
                        .filter(sheet -> {
                            try (Rows rows = sheet.head.get()) {
                                return holdsTable.test(rows);
                            }
                        })
                        .toList();
        List<Sheet> shown = fitting.stream().filter(sheet -> !sheet.hidden).toList();
        if (shown.isEmpty() && !fitting.isEmpty()) {
            throw new InputException(
                    file,
                    "has this table only in the hidden sheet " + InputException.quote(fitting.get(0).name)
                            + ". Unhide it, if it is the one that you mean");
        } else if (shown.size() > 1) {
            doubt.accept(shown.stream()
                    .map(sheet -> InputException.quote(sheet.name))
                    .collect(Collectors.joining(
                            " and ",
                            "the sheets ",
                            " could each be the table. Put all its rows in one sheet, and hide or delete the others")));
        }
        return shown.stream().findFirst();
    }

    static Sheet ofText(Supplier<Rows> rows) {
        return new Sheet("", false, rows, rows);
    }

    /** What {@link #find} does with a doubt, where the user can be warned. */
    static Consumer<String> warning(Path file, Problems problems) {
        return words -> problems.warn("only the first of several sheets is read", file + ": " + words);
    }
}
