/** The memory and the workers of a spectral computation. Read {@code Labour} first. */
@Internal
package io.polyeval.spectral.work;

import io.polyeval.support.Internal;
