/** Evaluation and interpolation in finite rings. Read {@code ModularEngine} first. */
@Internal
package io.polyeval.multipoint.modular;

import io.polyeval.support.Internal;
