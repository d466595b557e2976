/**
 * Checked evaluation of polynomials that are many times as long as a tree has points. Read {@code
 * FoldedEvaluation} first.
 */
@Internal
package io.polyeval.multipoint.folded;

import io.polyeval.support.Internal;
