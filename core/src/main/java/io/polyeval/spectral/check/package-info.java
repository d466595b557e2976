/** The checks of spectral results, in plain arithmetic. Read {@code EigenvectorCheck} first. */
@Internal
package io.polyeval.spectral.check;

import io.polyeval.support.Internal;
