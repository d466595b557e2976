/** The rings and their arrays of elements. Read {@link io.polyeval.ring.Domain} first. */
package io.polyeval.ring;
