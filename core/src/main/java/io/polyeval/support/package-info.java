/** Small things that every package needs. Read {@code Counts} first. */
@Internal
package io.polyeval.support;
