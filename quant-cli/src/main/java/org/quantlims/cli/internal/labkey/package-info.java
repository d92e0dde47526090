/** Quant as a transform script of a LabKey assay. */
@NullMarked
package org.quantlims.cli.internal.labkey;

import org.jspecify.annotations.NullMarked;
