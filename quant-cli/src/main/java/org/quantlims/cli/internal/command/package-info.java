/** A class for each command, with the options and the texts that they use. Options go in, and text comes out. */
@NullMarked
package org.quantlims.cli.internal.command;

import org.jspecify.annotations.NullMarked;
