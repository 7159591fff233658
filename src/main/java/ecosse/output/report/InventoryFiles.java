package ecosse.output.report;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a report finds an inventory.
 *
 * @param drawn the folder that has its intervals; null if there are no draws
 */
public record InventoryFiles(Path table, @Nullable Path drawn) {}
