/**
 * The remainder of a long polynomial by the product over few points. Read {@code SpreadReduction}
 * first.
 */
@Internal
package io.polyeval.spark.eval.reduced;

import io.polyeval.support.Internal;
