/** Makes the notices, the bill of materials and the SDK of the distribution. The build runs these, and quant.jar leaves them out. */
@NullMarked
package org.quantlims.cli.internal.dist;

import org.jspecify.annotations.NullMarked;
