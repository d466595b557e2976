/** What evaluation and interpolation ask of each family of rings. Read {@code EvalEngine} first. */
@Internal
package io.polyeval.multipoint.engine;

import io.polyeval.support.Internal;
