/** Stores a result in a directory that is whole or absent. Read {@code OutputDirectory} first. */
@Internal
package io.polyeval.output.commit;

import io.polyeval.support.Internal;
