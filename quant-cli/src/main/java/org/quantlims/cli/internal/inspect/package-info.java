/** The inspect commands. */
@NullMarked
package org.quantlims.cli.internal.inspect;

import org.jspecify.annotations.NullMarked;
