/**
 * Tables of ring elements in planes of doubles, their memory, and the operations on them that
 * polynomial algorithms use. Read {@code BatchRing} first.
 */
@Internal
package io.polyeval.ring.batch;

import io.polyeval.support.Internal;
