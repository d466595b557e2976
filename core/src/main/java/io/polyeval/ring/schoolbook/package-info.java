/** The lowest levels of a product tree modulo one word. Read {@code SchoolbookFoot} first. */
@Internal
package io.polyeval.ring.schoolbook;

import io.polyeval.support.Internal;
