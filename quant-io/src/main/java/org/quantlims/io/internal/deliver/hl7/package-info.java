/** The hl7 delivery. */
@NullMarked
package org.quantlims.io.internal.deliver.hl7;

import org.jspecify.annotations.NullMarked;
