/** The record commands. */
@NullMarked
package org.quantlims.cli.internal.record;

import org.jspecify.annotations.NullMarked;
