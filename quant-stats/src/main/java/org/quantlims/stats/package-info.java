/**
 * Small statistical procedures, each usable alone. They know no chemistry and no files, and are thread-safe. An argument
 * that a formula does not cover is an {@link IllegalArgumentException}. SD has n − 1 in its denominator throughout.
 */
@NullMarked
package org.quantlims.stats;

import org.jspecify.annotations.NullMarked;
