/** A real FHIR R4 server for tests. It is no part of the product. */
@NullMarked
package org.quantlims.ci.fhir;

import org.jspecify.annotations.NullMarked;
