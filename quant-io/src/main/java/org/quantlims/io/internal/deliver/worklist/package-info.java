/** Orders from a folder of tables that a LIMS writes. */
@NullMarked
package org.quantlims.io.internal.deliver.worklist;

import org.jspecify.annotations.NullMarked;
