/**
 * Evaluation without a tree modulo a single word, directly in the ring. Read {@code WordEvaluators}
 * first.
 */
@Internal
package io.polyeval.ring.word;

import io.polyeval.support.Internal;
