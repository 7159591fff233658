/**
 * The science of one soil column, written to be read. Amounts are kg/ha, water is mm above wilting point, depths are cm
 * and temperatures °C. A negative carbon change is a loss from the soil; a positive gas flux goes to the air. Of the
 * project it uses only {@code model.trees}.
 */
@NullMarked
package ecosse.model.soil;

import org.jspecify.annotations.NullMarked;
