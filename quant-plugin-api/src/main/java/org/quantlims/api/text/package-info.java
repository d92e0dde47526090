/** Words for people, in English and Russian. */
@NullMarked
package org.quantlims.api.text;

import org.jspecify.annotations.NullMarked;
