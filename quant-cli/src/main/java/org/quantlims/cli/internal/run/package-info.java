/** From files to a result: the one pipeline, and the commands that compute. */
@NullMarked
package org.quantlims.cli.internal.run;

import org.jspecify.annotations.NullMarked;
