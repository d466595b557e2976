/** The options that commands share. Read {@code CommandInputs} first. */
@Internal
package io.polyeval.cli.option;

import io.polyeval.support.Internal;
