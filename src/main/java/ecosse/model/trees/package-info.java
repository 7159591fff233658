/** A hectare of trees, with its dead wood, forest floor and wood products. It knows no soil. */
@NullMarked
package ecosse.model.trees;

import org.jspecify.annotations.NullMarked;
