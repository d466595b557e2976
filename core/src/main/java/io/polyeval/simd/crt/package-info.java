/** Chinese remaindering in the lanes. Read {@code Crt} first. */
@Internal
package io.polyeval.simd.crt;

import io.polyeval.support.Internal;
