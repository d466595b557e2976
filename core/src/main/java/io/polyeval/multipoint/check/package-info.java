/**
 * Checks of a polynomial's values in plain integer arithmetic; docs/checks.md derives them. Read
 * {@code ValueCheck} first.
 */
@Internal
package io.polyeval.multipoint.check;

import io.polyeval.support.Internal;
