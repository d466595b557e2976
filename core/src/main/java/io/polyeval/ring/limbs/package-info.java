/**
 * Long integers and residues side by side, as columns of signed limbs in doubles. Read {@code
 * LimbLayout} first. {@code LimbFactor} multiplies them, by the schoolbook or a {@code
 * LimbTransform}, and {@code LongModulusEvaluator} evaluates modulo a number of several words.
 */
@Internal
package io.polyeval.ring.limbs;

import io.polyeval.support.Internal;
