/** The one list of rings: {@code Rings}. */
@Internal
package io.polyeval.ring.registry;

import io.polyeval.support.Internal;
