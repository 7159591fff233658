/** Takes the soil and the stands of parcels through the years, and writes their flows. */
@NullMarked
package ecosse.landscape.simulation;

import org.jspecify.annotations.NullMarked;
