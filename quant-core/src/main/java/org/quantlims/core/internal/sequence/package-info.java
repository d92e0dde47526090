/**
 * Prepares a batch. {@link Labels} applies the method's names, and {@link Sequence} sorts the rows by injection and
 * analyte.
 */
@NullMarked
package org.quantlims.core.internal.sequence;

import org.jspecify.annotations.NullMarked;
