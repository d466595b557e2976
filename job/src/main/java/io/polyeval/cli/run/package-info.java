/** One run of a command, from its inputs to its exit status. Read {@code CommandRun} first. */
@Internal
package io.polyeval.cli.run;

import io.polyeval.support.Internal;
