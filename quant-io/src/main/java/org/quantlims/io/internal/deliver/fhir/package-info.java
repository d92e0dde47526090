/** FHIR R4 as a delivery and as a source of orders. */
@NullMarked
package org.quantlims.io.internal.deliver.fhir;

import org.jspecify.annotations.NullMarked;
