/** Evaluation of doubles: {@code FloatingEngine}. */
@Internal
package io.polyeval.multipoint.floating;

import io.polyeval.support.Internal;
