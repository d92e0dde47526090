/** The labkey commands. */
@NullMarked
package org.quantlims.cli.internal.labkey;

import org.jspecify.annotations.NullMarked;
