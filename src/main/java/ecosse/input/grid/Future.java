package ecosse.input.grid;

import ecosse.io.Problems;
import ecosse.model.soil.Climate;
import ecosse.model.soil.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Where a run's changing climate comes from. Each kind of file is one implementation. */
public interface Future {

    /** The year that the grid file's climate stands for, and in which JULES files begin unless they are said not to. */
    int BASE_YEAR = 1990;

    List<Path> files();

    /** The member of an ensemble, where the files hold several. */
    default @Nullable Integer member() {
        return null;
    }

    /** What to call it among the members of an ensemble. */
    default String name() {
        return "member " + member();
    }

    /** The year in which the soil was in balance with the grid file's climate. Empty if only the files can tell. */
    OptionalDouble baseYear();

    /** What a run's record says of how the files are read. */
    Map<String, Object> settings();

    /** How many rows {@link #spool} keeps for each cell. */
    default int tables() {
        return files().size();
    }

    /** Reads the files, once the grid is known. */
    void spool(Intake intake, Scope scope, Problems problems);

    /** A cell's climate, from its rows. Throws {@link UnusableCell} if they are missing or impossible. */
    Climate climate(FutureRows rows, Site site, Scope scope);

    /** From one UKCIP file or three JULES files. */
    static Future of(List<Path> files) {
        return files.size() == 1 ? new UkcipFuture(files.get(0), null) : new JulesFuture(files, BASE_YEAR, null);
    }
}
