/**
 * Checks of a polynomial's values in plain integer arithmetic; docs/checks.md derives them. Read
 * {@link io.polyeval.multipoint.check.ValueCheck} first.
 */
package io.polyeval.multipoint.check;
