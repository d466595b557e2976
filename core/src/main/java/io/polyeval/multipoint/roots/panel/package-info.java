/**
 * Transforms whose size is a power of two, in the prime field itself. A <em>panel</em> holds some
 * columns of a matrix of residues as doubles, and all its columns are transformed at once. Read
 * {@code PanelTransform} first.
 */
@Internal
package io.polyeval.multipoint.roots.panel;

import io.polyeval.support.Internal;
