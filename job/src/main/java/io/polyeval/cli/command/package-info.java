/** A class for each command. Read {@code JobCommand} first. */
@Internal
package io.polyeval.cli.command;

import io.polyeval.support.Internal;
