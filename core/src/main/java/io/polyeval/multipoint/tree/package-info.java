/** The product tree over a row of points. Read {@code ProductTree} first. */
@Internal
package io.polyeval.multipoint.tree;

import io.polyeval.support.Internal;
